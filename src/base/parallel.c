#include "base/parallel.h"

#include "base/memory.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

void parallel_run(void *(*work)(void *item), void *items, int count, size_t size)
{
    pthread_t *threads = NEW(pthread_t, count);
    bool *started = NEW(bool, count);
    for (int i = 1; i < count; i++) {
        started[i] = pthread_create(&threads[i], NULL, work, (char *)items + (size_t)i * size) == 0;
    }
    for (int i = 0; i < count; i++) {
        if (started[i]) {
            pthread_join(threads[i], NULL);
        } else {
            work((char *)items + (size_t)i * size);
        }
    }
    free(threads);
    free(started);
}
