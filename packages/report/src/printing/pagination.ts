export interface Pagination {
  readonly pageCount: number;
  /** The page, from 1, of each element that a link points to, by its id. */
  readonly pageOf: ReadonlyMap<string, number>;
}

/** Chromium cannot put a target's page number into the text, so it is read back from a printed draft. */
export async function paginationOf(pdf: Uint8Array): Promise<Pagination> {
  const { getDocumentProxy } = await import("unpdf");
  // The reader takes over the buffer that it is given.
  const document = await getDocumentProxy(new Uint8Array(pdf), { verbosity: 0 });
  try {
    const destinations = await document.getDestinations();
    const pageOf = new Map<string, number>();
    for (const [id, [page]] of destinations) pageOf.set(id, (await document.getPageIndex(page)) + 1);
    return { pageCount: document.numPages, pageOf };
  } finally {
    await document.loadingTask.destroy();
  }
}
