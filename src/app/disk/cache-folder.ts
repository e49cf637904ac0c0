import { homedir } from "node:os";
import { join } from "node:path";

export const CACHE_FOLDER =
  process.env.PATCHFAB_CACHE ??
  join(process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(homedir(), ".cache"), "patchfab");
