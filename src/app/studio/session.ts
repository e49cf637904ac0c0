import { realpathSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../../base/errors.ts";
import { findDesign } from "../../resolve/load/sources.ts";
import { diskFiles } from "../disk/files.ts";
import { type Draft, loadDraft, textOf } from "./draft.ts";
import type { Question } from "./protocol.ts";

/** The one design file that the studio was opened on. */
export class Session {
  readonly path: string;
  readonly canSave: boolean;
  /** These two serve a question that does not bring its own. */
  private base = "";
  private onDisk = "";

  constructor(reference: string) {
    this.path = findDesign(diskFiles, reference).path;
    this.canSave = !diskFiles.shipped("designs").includes(this.path);
    this.reopen();
  }

  get title(): string {
    return basename(this.path);
  }

  /** Returns the file's text. */
  reopen(): string {
    this.base = diskFiles.read(this.path) ?? "";
    this.onDisk = this.base;
    return this.base;
  }

  draftOf({ edits, base = this.base }: Question): Draft {
    return { path: this.path, base, edits };
  }

  /** Returns the file's new text. */
  save(question: Question): string {
    if (!this.canSave)
      throw new InputError({
        message: "a template is never written; download the design, or start from patchfab init",
      });
    if (diskFiles.read(this.path) !== (question.onDisk ?? this.onDisk))
      throw new InputError({
        place: this.path,
        message: "has changed on the disk and was left as it is; download your version, or reload the page",
      });
    const draft = this.draftOf(question);
    loadDraft(draft);
    const target = realpathSync(this.path);
    writeFileSync(`${target}.saving`, textOf(draft), { mode: statSync(target).mode });
    renameSync(`${target}.saving`, target);
    // Reading normalizes the text, and the next save compares with what it reads.
    this.onDisk = diskFiles.read(this.path) ?? "";
    return this.onDisk;
  }
}
