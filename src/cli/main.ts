#!/usr/bin/env node
import { run } from './command.js'

process.exitCode = await run(process.argv.slice(2), process)

// Node 20 rejects a second time, unhandled, when a CommonJS file that the definition imports fails. That is reported already.
if (process.exitCode === 2) process.on('unhandledRejection', () => undefined)
