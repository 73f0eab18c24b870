/* JSON values made from data that JSON cannot always hold. */
#ifndef GESCOPE_ANALYZER_REPORT_JSON_VALUE_H
#define GESCOPE_ANALYZER_REPORT_JSON_VALUE_H

#include <jansson.h>

/* The string as it is or, if it is not UTF-8, with its broken bytes spelt out. */
json_t *json_value_text(const char *string);

/* A number; infinities and NaN become the strings "inf", "-inf" and "nan". */
json_t *json_value_real(double number);

#endif
