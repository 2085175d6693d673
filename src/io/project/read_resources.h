#ifndef CREWPLAN_IO_PROJECT_READ_RESOURCES_H
#define CREWPLAN_IO_PROJECT_READ_RESOURCES_H

#include "io/project/reader.h"

/* Makes each resource a worker, a trade, a piece of equipment, a stock, or only a cost. */
void mspdi_read_resources(struct mspdi_reader *reader);
/* The resource that an assignment names, or NULL. */
const struct mspdi_resource *mspdi_assigned(const struct mspdi_reader *reader,
                                            const struct node *assignment);
/* Of a material, or else the share of a resource's time, where 1 is one person's. */
double mspdi_units(struct mspdi_reader *reader, const struct node *assignment);
/* The people or pieces that so many units tie up. */
int mspdi_heads(double units);

#endif
