import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { folderWith, mustRun, ROOT } from "../support/helpers.ts";
import { PATIENCE_MS } from "./support.ts";

/** Where install.sh puts Jupyter's commands. */
const BIN = join(Deno.env.get("XDG_CACHE_HOME") || join(homedir(), ".cache"), "target-area/jupyter/bin");

/** Nothing here may call out: no news, no check for updates, no extension manager and no language servers. */
const SERVER_CONFIG = {
  ServerApp: {
    ip: "127.0.0.1",
    port_retries: 0,
    allow_root: true,
    jpserver_extensions: { jupyter_lsp: false },
  },
  LabApp: {
    news_url: null,
    check_for_updates_class: "jupyterlab.NeverCheckForUpdate",
    extension_manager: "readonly",
    expose_app_in_browser: true,
  },
  JupyterNotebookApp: { expose_app_in_browser: true },
};

/** The server ends its kernels within a few seconds of being told to stop, but sometimes never exits itself. */
const SHUTDOWN_MS = 15_000;

const SETTINGS = "config/lab/user-settings/@jupyterlab";

/** Registers the kernel with the line that a page of the manual gives. */
export async function registerKernel(page, env) {
  const [line] = /npx [^`\n]* jupyter --install[^`\n#]*/.exec(Deno.readTextFileSync(join(ROOT, page)));
  const [command, ...args] = line.trim().split(" ");
  await mustRun(command, args, { env });
}

/** A home for Jupyter that has only the kernel that the README's line registers. */
export async function jupyterHome(notebookSettings = {}) {
  const home = folderWith({
    "config/jupyter_server_config.json": JSON.stringify(SERVER_CONFIG),
    [`${SETTINGS}/apputils-extension/notification.jupyterlab-settings`]:
      '{ "fetchNews": "false", "checkForUpdates": false }',
    [`${SETTINGS}/extensionmanager-extension/plugin.jupyterlab-settings`]: '{ "enabled": false }',
    [`${SETTINGS}/notebook-extension/tracker.jupyterlab-settings`]: JSON.stringify(notebookSettings),
  });
  const env = {
    PATH: `${BIN}${delimiter}${Deno.env.get("PATH")}`,
    // Deno installs its kernel under XDG_DATA_HOME, and takes no notice of JUPYTER_DATA_DIR.
    XDG_DATA_HOME: home.file("data"),
    JUPYTER_DATA_DIR: home.file("data/jupyter"),
    JUPYTER_CONFIG_DIR: home.file("config"),
    JUPYTER_RUNTIME_DIR: home.file("runtime"),
  };
  await registerKernel("README.md", env);
  return { ...home, env, run: (command, args, cwd) => mustRun(join(BIN, command), args, { env, cwd }) };
}

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Starts `jupyter lab` or `jupyter notebook` on this machine only, serving one folder. */
export async function serve(command, folder, home) {
  const port = freePort();
  const token = crypto.randomUUID();
  const origin = `http://127.0.0.1:${port}`;
  const child = new Deno.Command(join(BIN, `jupyter-${command}`), {
    args: ["--no-browser", `--port=${port}`, `--IdentityProvider.token=${token}`],
    cwd: folder,
    env: home.env,
    stdin: "null",
    stdout: "null",
    stderr: "piped",
  }).spawn();
  let hasEnded = false;
  let log = "";
  child.status.then(() => hasEnded = true);
  child.stderr.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: (text) => void (log += text) }),
  );
  async function stop() {
    if (!hasEnded) child.kill();
    const timer = setTimeout(() => child.kill("SIGKILL"), SHUTDOWN_MS);
    await child.status;
    clearTimeout(timer);
  }
  const giveUpAt = Date.now() + PATIENCE_MS;
  while (!await fetch(`${origin}/api`).then((reply) => reply.text(), () => "")) {
    if (hasEnded || Date.now() > giveUpAt) {
      await stop();
      throw new Error(`Jupyter did not start:\n${log}`);
    }
    await delay(200);
  }
  // A workspace of its own keeps JupyterLab from opening the notebooks of earlier visits too.
  const route = () => command === "lab" ? `lab/workspaces/${crypto.randomUUID()}/tree` : "notebooks";
  return {
    origin,
    url: (path) => `${origin}/${route()}/${path}?token=${token}`,
    [Symbol.asyncDispose]: stop,
  };
}
