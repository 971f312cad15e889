// Share links, made and read without the page.
import { deflateSync, inflateSync } from "node:zlib";

export const pack = (site: string, file: object): string => `${site}#v1.${deflateSync(JSON.stringify(file, null, 2)).toString("base64url")}`;

export function unpack(link: string): unknown {
  return JSON.parse(inflateSync(Buffer.from(link.split("#v1.")[1] ?? "", "base64url")).toString());
}
