#ifndef CREWPLAN_SEARCH_OPTIONAL_H
#define CREWPLAN_SEARCH_OPTIONAL_H

/* Defines HAVE_GLPK if the build found it. Only the files that include this depend on that. */
#include "found.h"

#ifdef HAVE_GLPK
#define MISSING_GLPK NULL
#else
#define MISSING_GLPK "GLPK"
#endif

#endif
