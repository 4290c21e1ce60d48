import { messageOf } from "../wording/messageOf.ts";

const causes: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program holds it",
  EBUSY: "another program holds it",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than this system allows",
  EISDIR: "it is a folder",
  ENOTDIR: "a file is in the place of a folder",
  EEXIST: "a file is in the place of a folder",
  ELOOP: "its link leads back to itself",
  ENAMETOOLONG: "its name is too long",
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a file operation failed, to follow a colon. */
export function describeFileError(error: unknown): string {
  return causes[errorCode(error) ?? ""] ?? messageOf(error);
}
