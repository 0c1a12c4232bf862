// Preloaded into every Node process of .ci/install. A package's install script may open no
// connection: the attempt fails before anything is sent, and is written to $DOWNLOADS.
const { env } = process;
if (/^(pre|post)?install$/.test(env.npm_lifecycle_event ?? '')) {
  process.getBuiltinModule('node:net').Socket.prototype.connect = () => {
    process.getBuiltinModule('node:fs').appendFileSync(env.DOWNLOADS, `${env.npm_package_name}\n`);
    throw new Error('An install script tried to download something.');
  };
}
