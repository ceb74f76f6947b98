// npm's scripts find Node 24 in node_modules/.bin, unless the install skipped the script that puts it there.
if (Number.parseInt(process.versions.node, 10) < 24) {
  console.error(
    `This needs Node 24, not ${process.versions.node}; run "npm ci" without --ignore-scripts to install it.`,
  );
  process.exit(1);
}
