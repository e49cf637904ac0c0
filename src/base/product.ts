/** Written into every file's header. A test keeps it equal to package.json. */
export const PRODUCT = { name: "patchfab", version: "0.1.0" } as const;
