// npm runs only `prepare` when it installs this repository from git, so the umbrella is built here.
// pnpm runs `prepack` for that, and its ordinary installs must not pay for the build.
import { execSync } from 'node:child_process';

if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  execSync('npm run prepack', { stdio: 'inherit' });
}
