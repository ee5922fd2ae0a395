import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

/** @type {Record<string, string>} */
const MIME_TYPES = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.md': 'text/markdown; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.webmanifest': 'application/manifest+json',
};

/**
 * Every file under a folder, by its address. Links are left out, since they could lead anywhere.
 * @param {string} folder
 * @returns {[string, Buffer][]}
 */
function readFiles(folder, address = '') {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [path, entryAddress] = [join(folder, entry.name), `${address}/${entry.name}`];
    if (entry.isDirectory()) return readFiles(path, entryAddress);
    return entry.isFile() ? [[entryAddress, readFileSync(path)]] : [];
  });
}

/**
 * The decoded path of a request's target, which may be a whole URL. Undefined if it is malformed.
 * @param {string} target
 * @returns {string | undefined}
 */
function pathOf(target) {
  try {
    return decodeURIComponent(target.replace(/^https?:\/\/[^/?]*\/?/i, '/').replace(/\?.*/, ''));
  } catch {
    return undefined;
  }
}

/**
 * A server for the built page. It reads the files first, so no request is ever turned into a path on the disk.
 * @param {string} folder
 * @returns {import('node:http').Server}
 */
export function createPageServer(folder) {
  const files = new Map(readFiles(folder));
  return createServer(({ method, url = '' }, response) => {
    const address = pathOf(url)?.replace(/^\/$/, '/index.html') ?? '';
    const body = files.get(address);
    const plainText = { 'Content-Type': 'text/plain; charset=utf-8' };
    if (method !== 'GET' && method !== 'HEAD') {
      response.writeHead(405, { ...plainText, Allow: 'GET, HEAD' }).end('Method not allowed\n');
    } else if (!body) {
      response.writeHead(404, plainText).end('Not found\n');
    } else {
      response.writeHead(200, {
        'Content-Type': MIME_TYPES[extname(address)] ?? 'application/octet-stream',
        'Content-Length': body.length,
        'Cache-Control': 'no-cache',
        'X-Content-Type-Options': 'nosniff',
      });
      response.end(body);
    }
  });
}
