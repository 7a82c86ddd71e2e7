export { formatBytes, formatCount, formatMs, formatNumber } from '../../core/base/format';
