"""Validates a notebook, runs its cells in Deno's Jupyter kernel, and prints what each gave as JSON."""
import json
import os
import subprocess
import sys
import tempfile

import nbformat
from jupyter_client import BlockingKernelClient
from jupyter_client.connect import write_connection_file

END_OF_CELL = "-- end of cell --"


def run_cell(client, source):
    """Deno can report that it is idle before it has sent a cell's output. So print a marker next, and read up to it."""
    request = client.execute(source, stop_on_error=False)
    client.get_shell_msg(timeout=120)
    client.execute(f'console.log("{END_OF_CELL}")')
    client.get_shell_msg(timeout=120)
    outputs = []
    while True:
        message = client.get_iopub_msg(timeout=120)
        output = {"type": message["msg_type"], **message["content"]}
        text, marker, _ = output.get("text", "").partition(END_OF_CELL)
        if output["type"] == "stream":
            outputs.append({**output, "text": text})
        elif message["parent_header"].get("msg_id") == request:
            outputs.append(output)
        if marker:
            return outputs


notebook = nbformat.read(sys.argv[1], as_version=nbformat.NO_CONVERT)
nbformat.validate(notebook)

with tempfile.TemporaryDirectory() as folder:
    connection, _ = write_connection_file(os.path.join(folder, "kernel.json"), ip="127.0.0.1", key=b"test")
    environment = {**os.environ, "NO_COLOR": "1", "DENO_DIR": folder, "DENO_NO_UPDATE_CHECK": "1"}
    command = ["deno", "jupyter", "--kernel", "--conn", connection]
    kernel = subprocess.Popen(command, env=environment, stdout=sys.stderr)
    client = BlockingKernelClient(connection_file=connection)
    client.load_connection_file()
    client.start_channels()
    try:
        client.wait_for_ready(timeout=120)
        results = [run_cell(client, cell.source) for cell in notebook.cells if cell.cell_type == "code"]
        json.dump(results, sys.stdout)
    finally:
        client.stop_channels()
        kernel.kill()
