#include "analyzer/report/json_value.h"

#include "analyzer/base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

json_t *json_value_text(const char *string)
{
    json_t *value = json_string(string);
    if (value)
        return value;
    char *safe = text_safe(string, strlen(string));
    value = json_string(safe);
    free(safe);
    return value;
}

json_t *json_value_real(double number)
{
    if (isnan(number))
        return json_string("nan");
    return isinf(number) ? json_string(number > 0 ? "inf" : "-inf") : json_real(number);
}
