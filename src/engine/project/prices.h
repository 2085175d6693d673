#ifndef CREWPLAN_ENGINE_PROJECT_PRICES_H
#define CREWPLAN_ENGINE_PROJECT_PRICES_H

#include "engine/project/stock.h"

/*
 * For each of a grid's modes, roughly what it adds to the finish, in steps: through the longest
 * chain, which has `chain_share` of the say, through the fullest row, and through the stocks.
 */
float *prices_find(struct stock_book *book, double chain_share);

#endif
