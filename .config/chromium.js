import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

/** Starts the Chromium that is on the PATH, or that `CHROMIUM` names. */
export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'))
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path))
  assert.ok(executablePath, 'Chromium is not on the PATH; install it, or set CHROMIUM to its path')
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
}
