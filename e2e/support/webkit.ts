// Playwright cannot drive a stock WebKitGTK, so its own WebDriver does, under Xvfb.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts WebKitGTK on a sound server. Its page has as much of Playwright's as `Ear` and the tests need. */
export async function launchWebKit(pulseServer) {
  const port = await freePort();
  const driver = spawn(
    'xvfb-run',
    ['-a', '-s', '-screen 0 1440x1000x24', 'WebKitWebDriver', `--port=${port}`],
    {
      env: { ...process.env, PULSE_SERVER: pulseServer },
      stdio: 'ignore',
      detached: true,
    },
  );
  let session = '';
  const send = async (path, body, method = 'POST') => {
    const response = await fetch(`http://127.0.0.1:${port}${session}${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const close = async () => {
    if (session) await send('', undefined, 'DELETE').catch(() => undefined);
    process.kill(-driver.pid);
  };
  try {
    await expect(() => send('/status', undefined, 'GET')).toPass({ timeout: 20_000 });
    session = `/session/${(await send('/session', { capabilities: {} })).sessionId}`;
    await send('/window/rect', { width: 1440, height: 1000 });
  } catch (error) {
    await close();
    throw error;
  }

  const evaluate = (script, argument = null) =>
    send('/execute/sync', { script: `return (${script})(arguments[0])`, args: [argument] });
  const key = (type) => (code) =>
    send('/actions', {
      actions: [{ type: 'key', id: 'keys', actions: [{ type, value: code.at(-1).toLowerCase() }] }],
    });
  const click = async ({ x, y }) => {
    const actions = [
      { type: 'pointerMove', x: Math.round(x), y: Math.round(y) },
      { type: 'pointerDown', button: 0 },
      { type: 'pointerUp', button: 0 },
    ];
    await send('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  };
  return {
    close,
    page: {
      evaluate,
      goto: (url) => send('/url', { url }),
      keyboard: { down: key('keyDown'), up: key('keyUp') },
      mouse: { click: (x, y) => click({ x, y }) },
    },
  };
}
