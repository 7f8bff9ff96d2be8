import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = {
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.json': 'application/json',
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
};

/**
 * Serves a folder on loopback, with ETags. `intercept(path, response, request)` comes first, and returns true if
 * it has answered. `requests` lists each path that was asked for.
 */
export async function serve(root, { intercept, headers = {}, etags = true } = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(request.url.replace(/\?.*/, ''));
    if (path === '/favicon.ico') return response.writeHead(204).end();
    requests.push(path);
    if (await intercept?.(path, response, request)) return;
    let body;
    try {
      body = readFileSync(join(root, join('/', path)));
    } catch {
      return response.writeHead(404).end();
    }
    const etag = etags && `"${createHash('sha1').update(body).digest('hex')}"`;
    const common = {
      'Content-Type': TYPES[extname(path)] ?? 'text/plain',
      'Cache-Control': 'no-cache',
      ...(etag && { ETag: etag }),
      ...headers,
    };
    if (etag && request.headers['if-none-match'] === etag) response.writeHead(304, common).end();
    else response.writeHead(200, common).end(body);
  });
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    requests,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
