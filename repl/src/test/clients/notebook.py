"""Drives the kernel with Jupyter's own clients. The argument is the example notebook."""
import glob
import queue
import sys

import nbformat
from jupyter_client import BlockingKernelClient
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

notebook = nbformat.read(sys.argv[1], as_version=4)
NotebookClient(notebook, timeout=100, startup_timeout=100).execute()
nbformat.validate(notebook)
shown = [output["data"] for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output]
# Song's estimate for Math and Spatial.
assert any("<table" in data.get("text/html", "") and ".403" in data["text/html"] for data in shown), shown
assert any("<svg" in data.get("image/svg+xml", "") for data in shown)

manager, client = start_new_kernel(kernel_name="cma", startup_timeout=100)


def run(code, hear=None):
    messages = []
    reply = client.execute_interactive(code, timeout=60, output_hook=lambda m: (messages.append(m), hear and hear(m)))
    return reply["content"], [m["content"] for m in messages if m["msg_type"] in ("stream", "display_data", "error")]


try:
    _, outputs = run('study "<b>A" r=.3 n=50; study "<b>A" r=.4 n=50; studies; let x = 6')
    assert outputs[0]["name"] == "stderr" and "replaces" in outputs[0]["text"] and "^^^" in outputs[0]["text"], outputs
    assert "&lt;b&gt;A" in outputs[1]["data"]["text/html"], outputs

    reply, outputs = run("x = 0\nmle mehtod=gl")
    assert reply["status"] == "error" and "^^^^^^" in outputs[0]["traceback"][0], outputs

    reply, _ = run("x = 0; print 1; while true { }", lambda m: m["msg_type"] == "stream" and manager.interrupt_kernel())
    assert reply["ename"] == "interrupted", reply

    code = 'print "📈"; mle meth'
    completion = client.complete(code, reply=True, timeout=60)["content"]
    assert completion["matches"] == ["method="] and code[completion["cursor_start"]:] == "meth", completion
    assert "Example" in client.inspect("mle", 2, reply=True, timeout=60)["content"]["data"]["text/plain"]

    # A cell that waits behind a failing one is not run.
    client.execute("for i in 1..3e6 { }; assert false")
    client.execute("x = 0")
    statuses = [client.get_shell_msg(timeout=60)["content"]["status"] for _ in range(2)]
    assert statuses == ["error", "aborted"], statuses

    # A client of this same kernel with the wrong key gets no answer, and the kernel goes on.
    stranger = BlockingKernelClient()
    stranger.load_connection_info({**manager.get_connection_info(), "key": b"wrong"})
    stranger.start_channels(iopub=False, stdin=False, hb=False, control=False)
    stranger.execute("x = 0")
    try:
        raise AssertionError(stranger.get_shell_msg(timeout=1))
    except queue.Empty:
        stranger.stop_channels()
    assert run("print 7 * x")[1][0]["text"] == "42\n"

    # Each port is bound to the address of the connection file alone: 127.0.0.1, as Linux lists it for IPv4 or IPv6.
    ports = {f"{port:04X}" for name, port in manager.get_connection_info().items() if name.endswith("_port")}
    rows = [line.split() for table in glob.glob("/proc/net/tcp*") for line in open(table)]
    listening = [row[1] for row in rows if row[3] == "0A" and row[1][-4:] in ports]
    assert len(listening) == 5 and all(address[-13:-5] == "0100007F" for address in listening), listening
finally:
    client.stop_channels()
    process = manager.provisioner.process
    manager.shutdown_kernel()
assert process.returncode == 0, process.returncode
print("passed")
