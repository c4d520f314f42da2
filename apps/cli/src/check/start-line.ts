/** A line that is meant as a start line, whether or not it is a correct one. */
export const START_LINE = /^(?:SIP\/\d\S* \d[^\r\n]*|[A-Za-z]+ [^\r\n]{0,4096} SIP\/\d\S{0,8} ?)$/m;
