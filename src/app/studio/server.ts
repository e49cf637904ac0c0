import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { z } from "zod";
import { ROOT } from "../../base/installation.ts";
import { type Caller, type Start, studioActions } from "./actions.ts";
import type { Question } from "./protocol.ts";
import { failure, type Reply, refusal } from "./reply.ts";
import type { Session } from "./session.ts";

/** Room for the largest design file, twice over and escaped. */
const MAX_BODY = 2 ** 21;
const TYPES: Record<string, string> = {
  html: "text/html; charset=utf-8",
  css: "text/css",
  js: "text/javascript",
  json: "application/json",
  ndjson: "application/x-ndjson",
  bin: "application/octet-stream",
};
const POLICY =
  "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";

const editsSchema = z.record(z.string(), z.string());
const questionSchema = z.object({
  edits: editsSchema,
  base: z.string().optional(),
  onDisk: z.string().optional(),
  file: z.string().optional(),
  beforeResize: editsSchema.optional(),
});

/** The page's files, from a fixed list: no part of a request becomes a path unchecked. */
function asset(path: string): Reply {
  const three = dirname(dirname(createRequire(join(ROOT, "package.json")).resolve("three")));
  const places: Record<string, string> = {
    "/": join(ROOT, "assets/studio.html"),
    "/studio.css": join(ROOT, "assets/studio.css"),
    "/three.module.js": join(three, "build/three.module.js"),
    "/three.core.js": join(three, "build/three.core.js"),
    "/orbit-controls.js": join(three, "examples/jsm/controls/OrbitControls.js"),
    ...Object.fromEntries(
      ["main", "api", "dom", "form", "notes", "plotter", "results", "viewer", "solids"].map((name) => [
        `/${name}.js`,
        join(ROOT, `dist/app/studio/client/${name}.js`),
      ]),
    ),
  };
  const file = places[path];
  if (!file) return refusal(404, "there is no such page");
  // A browser cannot resolve a package's name.
  const text = readFileSync(file, "utf8")
    .replace(/from ['"]three['"]/, 'from "/three.module.js"')
    .replace('"three/addons/controls/OrbitControls.js"', '"/orbit-controls.js"');
  return [200, file.slice(file.lastIndexOf(".") + 1), text];
}

/** Another site's page can reach a loopback port, by a form or by a name of its own that points here. */
function isForeign({ headers, socket }: IncomingMessage): boolean {
  const hosts = ["127.0.0.1", "localhost"].map((name) => `${name}:${socket.localPort}`);
  const site = headers["sec-fetch-site"] ?? "none";
  return (
    !hosts.includes(headers.host ?? "") ||
    (headers.origin ?? `http://${headers.host}`) !== `http://${headers.host}` ||
    (site !== "none" && site !== "same-origin")
  );
}

async function readBody(request: IncomingMessage): Promise<Question | undefined> {
  let text = "";
  for await (const chunk of request.setEncoding("utf8")) if (text.length <= MAX_BODY) text += chunk;
  try {
    return request.headers["content-type"] === "application/json" && text.length <= MAX_BODY
      ? questionSchema.parse(JSON.parse(text))
      : undefined;
  } catch {
    return undefined;
  }
}

function headersFor(type: string): Record<string, string> {
  return {
    "content-type": TYPES[type] ?? "text/plain",
    "cache-control": "no-store",
    "content-security-policy": POLICY,
    "x-content-type-options": "nosniff",
  };
}

export function studioServer(session: Session, start: Start): Server {
  const { actions, close } = studioActions(session, start);
  const answer = async (request: IncomingMessage, caller: Caller): Promise<Reply> => {
    if (isForeign(request)) return refusal(403, "the studio answers its own page only");
    const path = (request.url ?? "/").split("?")[0] ?? "/";
    const action = actions.get(path);
    if (!action || request.method !== "POST")
      return request.method === "GET" && path.startsWith("/") ? asset(path) : refusal(404, "there is no such action");
    const question = await readBody(request);
    return question ? action(question, caller) : refusal(400, "send a small JSON object with edits");
  };
  return createServer(async (request, response) => {
    const gone = new AbortController();
    response.on("close", () => gone.abort());
    const tell: Caller["tell"] = (news) => {
      if (!response.headersSent) response.writeHead(200, headersFor("ndjson"));
      response.write(`${JSON.stringify(news)}\n`);
    };
    const [status, type, body] = await answer(request, { signal: gone.signal, tell }).catch(failure);
    if (!response.headersSent) response.writeHead(status, headersFor(type));
    response.end(body);
  }).on("close", close);
}
