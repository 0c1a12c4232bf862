import type { View } from '../images/picture.js';
import { openSource } from '../sources/open.js';
import type { DataRequest } from '../sources/request.js';
import type { Splits } from './rows.js';
import { type Survey, surveyOf } from './survey.js';

/** For the callers that do not yet hold a source. */
export { openReader as outlineData } from './pictures.js';

export const hasColourImages = (request: DataRequest): boolean =>
  openSource(request).isInColour?.() ?? false;

export const surveyData = (request: DataRequest, dataset: Splits, view: View): Survey | undefined =>
  surveyOf(openSource(request), request, dataset, view);
