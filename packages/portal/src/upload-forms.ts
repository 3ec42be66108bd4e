import { type Invocation, sizeProblem, type UploadForm } from "@firstpass/jobs";
import { wordingFor } from "@firstpass/report";
import { formatText } from "@firstpass/text";
import { HttpError } from "./http.ts";

interface AnnouncedFile {
  readonly path: string;
  readonly sizeBytes: number;
}

/** The browser sends the files straight to the bucket, since a request to a function holds only 6 MB. */
export async function uploadForms(
  { bucket, settings }: Invocation,
  folder: string,
  files: readonly AnnouncedFile[],
  language = "en",
): Promise<UploadForm[]> {
  const problem = sizeProblem(files, settings);
  if (problem) throw new HttpError(413, formatText(problem, wordingFor(language)));
  return Promise.all(files.map(({ path, sizeBytes }) => bucket.uploadForm(folder + path, sizeBytes)));
}
