export { formatBytes, formatCount, formatMs, formatNumber } from '../../core/format';
