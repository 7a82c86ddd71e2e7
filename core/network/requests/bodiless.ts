/** The messages that carry no body. The page's world uses this file. */

/** A page can give these none. Other clients may. */
export const isBodilessMethod = (method: string): boolean => /^(get|head)$/i.test(method);

export const isBodilessStatus = (status: number | undefined): boolean =>
  status === 204 || status === 205 || status === 304;
