/** The headers that a page's script may not set, or may not read. */

/** The Fetch standard's forbidden request headers. */
const FORBIDDEN_IN_REQUEST =
  /^(accept-(charset|encoding)|access-control-request-(headers|method)|connection|content-length|cookie2?|date|dnt|expect|host|keep-alive|origin|referer|set-cookie|te|trailer|transfer-encoding|upgrade|via|(proxy|sec)-.*)$/i;

export const isForbiddenInRequest = (name: string): boolean => FORBIDDEN_IN_REQUEST.test(name);
export const isForbiddenInResponse = (name: string): boolean => /^set-cookie2?$/i.test(name);
