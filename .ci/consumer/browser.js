/* global document */
import { job } from './job.js'

function mayEvaluate() {
  try {
    // eslint-disable-next-line no-new-func -- It proves that the policy is in force.
    return new Function('return true')()
  } catch {
    return false
  }
}

const report = document.createElement('output')
report.textContent = mayEvaluate() ? 'the policy allows eval' : await job().catch(String)
document.body.append(report)
