// Gets a clone ready to be built, whoever made it: a developer, or npm for an install from git.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import './install.mjs';

// For a global install from git, npm links its temporary clone in the package's place, unpacks the package
// through that link, and deletes the clone. So the place is made a folder again. See npm/cli issue 3692.
const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
const clone = realpathSync('.');
if (prefix && name && /[\\/]_cacache[\\/]tmp[\\/]git-clone/.test(clone)) {
  const place = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (existsSync(place) && realpathSync(place) === clone) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
