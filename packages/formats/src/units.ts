export const MM_PER_UNIT = { mm: 1, inch: 25.4, mil: 0.0254, um: 0.001 } as const;
