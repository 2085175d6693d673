#ifndef CREWPLAN_CLI_CREW_H
#define CREWPLAN_CLI_CREW_H

#include "cli/shared/command.h"
#include "solve/solve.h"

/* `whatif --crew`: prints whom the finish depends on. */
enum exit_code crew_report(const char *path, struct problem *problem, const struct request *request,
                           bool json);

#endif
