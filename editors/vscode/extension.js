// Starts the language server. Everything else comes from it.
const vscode = require("vscode");

let client;

exports.activate = async () => {
  // Loaded here, so that a copy of this folder without node_modules still gives the colours.
  const { LanguageClient } = require("vscode-languageclient/node");
  const path = vscode.workspace.getConfiguration("cma").get("path");
  // On Windows the launcher is a .cmd file, which only a shell can start.
  const shell = process.platform === "win32";
  const server = { command: shell && path.includes(" ") ? `"${path}"` : path, args: ["lsp"], options: { shell } };
  client = new LanguageClient("cma", "cma", server, { documentSelector: [{ language: "cma" }] });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Cannot start "${path} lsp". Put cma on PATH, or set cma.path.`);
  }
};

exports.deactivate = () => (client?.isRunning() ? client.stop() : undefined);
