#include "learn/learners.h"

#include "papers/abraham/qlearn.h"
#include "papers/abraham/qlm.h"
#include "qlinear/qlinear.h"

static const struct learner_kind *const kinds[] = {&qlm_learner, &qlearn_learner, &qlinear_learner};

int learner_kind_count(void)
{
    return COUNT(kinds);
}

const struct learner_kind *learner_kind_at(int index)
{
    return kinds[index];
}
