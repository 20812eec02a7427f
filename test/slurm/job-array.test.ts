// The job array of docs/data-sets.md on a Slurm of one machine, which listens on the loopback address alone.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/programs';
import { CLI, EXAMPLES } from '../support/command-line';
import { eventually } from '../support/eventually';

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map(server => once(server, 'listening')));
  const ports = servers.map(server => server.address().port);
  await Promise.all(servers.map(server => once(server.close(), 'close')));
  return ports;
}

/** The addresses that listen on a port, as the kernel writes them. */
function listenersOn(port) {
  const suffix = `:${port.toString(16).toUpperCase().padStart(4, '0')}`;
  return ['/proc/net/tcp', '/proc/net/tcp6']
    .filter(existsSync)
    .flatMap(file => readFileSync(file, 'utf8').split('\n'))
    .map(line => line.trim().split(/\s+/))
    .filter(([, local, , state]) => state === '0A' && local.endsWith(suffix))
    .map(([, local]) => local.split(':')[0]);
}

function configuration(folder, host, [controllerPort, nodePort]) {
  const { username } = userInfo();
  return `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SlurmdParameters=config_overrides
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=${host} Default=YES State=UP
`;
}

test('the documented job array runs on Slurm, and its shards merge to the whole matrix', async t => {
  // Slurm binds to whatever the machine's name stands for.
  const { address } = await lookup(hostname(), 4);
  assert.equal(address, '127.0.0.1', `Slurm was not started: "${hostname()}" is not the loopback address.`);
  const cwd = mkdtempSync(path.join(tmpdir(), 'graph-diff-slurm-'));
  const at = name => path.join(cwd, name);
  const env = {
    PATH: `${at('bin')}:${process.env.PATH}:/usr/sbin`,
    SLURM_CONF: at('slurm.conf'),
    XDG_CACHE_HOME: at('cache'),
  };
  const daemons = [];
  let log = '';
  const start = (program, ...words) => {
    const daemon = spawn(program, words, { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
    daemon.stderr.on('data', text => (log += text));
    daemon.on('error', error => (log += `${error.message}\n`));
    daemons.unshift({ daemon, closed: new Promise(resolve => daemon.on('close', resolve)) });
  };
  t.after(async () => {
    for (const { daemon, closed } of daemons) if (daemon.kill()) await closed;
    rmSync(cwd, { recursive: true, force: true });
  });
  const run = (program, ...words) => {
    const { stdout, stderr, status } = spawnSync(program, words, {
      cwd,
      env,
      encoding: 'utf8',
      timeout: 60_000,
    });
    assert.equal(status, 0, `${program}: ${stderr}\n${log}`);
    return stdout;
  };

  const ports = await freePorts(2);
  for (const folder of ['bin', 'state', 'spool']) mkdirSync(at(folder));
  cpSync(EXAMPLES, at('examples'), { recursive: true });
  writeFileSync(at('bin/graph-diff'), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, {
    mode: 0o755,
  });
  writeFileSync(at('slurm.conf'), configuration(cwd, hostname().split('.')[0], ports));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  const manual = readFileSync(path.join(ROOT, 'docs/data-sets.md'), 'utf8');
  writeFileSync(at('job.sh'), /#!\/bin\/sh\n#SBATCH[^`]*/.exec(manual)[0]);

  // The folder is this user's alone, which munged takes for a mistake without --force.
  const mungeFiles = { socket: 'socket', 'key-file': 'key', 'pid-file': 'pid', 'seed-file': 'seed' };
  start(
    'munged',
    '--foreground',
    '--force',
    ...Object.entries(mungeFiles).map(([flag, name]) => `--${flag}=${at(`munge.${name}`)}`),
  );
  await eventually(() => assert.ok(existsSync(at('munge.socket')), log));
  start('slurmctld', '-D');
  start('slurmd', '-D');
  await eventually(() =>
    assert.ok(
      ports.every(port => listenersOn(port).length),
      log,
    ),
  );
  assert.deepEqual(ports.flatMap(listenersOn), ['0100007F', '0100007F']);

  run('sbatch', '--wait', 'job.sh');
  const parts = [1, 2, 3, 4].map(part => `part-${part}.csv`);
  assert.equal(
    run('graph-diff', 'merge', ...parts),
    run('graph-diff', 'matrix', 'examples/shapes', '--no-cache'),
  );
});
