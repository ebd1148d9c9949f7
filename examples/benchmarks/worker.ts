// Runs one job, and prints its measurement.
import { JOBS } from './jobs.js'

const [name = '', args = '[]'] = process.argv.slice(2)
console.log(JSON.stringify(await Reflect.apply(Reflect.get(JOBS, name), undefined, JSON.parse(args))))
