#!/usr/bin/env node
import { compileProgram, startProgram } from './launch.js';

startProgram(compileProgram());
