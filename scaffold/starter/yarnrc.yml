# For Yarn only. The TypeScript compiler cannot read packages from Plug'n'Play's archives.
nodeLinker: node-modules
