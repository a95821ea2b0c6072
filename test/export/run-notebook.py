"""Validates a notebook, runs its cells in Deno's Jupyter kernel, and prints what each gave as JSON."""
import json
import os
import subprocess
import sys
import tempfile

import nbformat
from jupyter_client import BlockingKernelClient
from jupyter_client.connect import write_connection_file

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
        results = []
        for cell in notebook.cells:
            if cell.cell_type != "code":
                continue
            messages = []
            client.execute_interactive(cell.source, output_hook=messages.append, timeout=120, stop_on_error=False)
            results.append([{"type": each["msg_type"], **each["content"]} for each in messages])
        json.dump(results, sys.stdout)
    finally:
        client.stop_channels()
        kernel.kill()
