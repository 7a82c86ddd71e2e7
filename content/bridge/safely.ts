/** Work of our own runs through this, so that a fault in it never reaches the page. */
export { safely } from '../../core/base/errors';
