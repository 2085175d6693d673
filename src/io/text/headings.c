#include "io/text/headings.h"

#include "base/memory.h"
#include "io/text/spelling.h"
#include "io/text/wording.h"

#include <string.h>

/* The columns that are no field of a plan. The words are as in struct field_column. */
static const struct role {
    const char *name, *help, *words;
} roles[COLUMN_ROLES] = {
    [COLUMN_UNKNOWN] = {"unknown", "not recognised, and left out", ""},
    [COLUMN_IGNORE] = {"ignore", "left out",
                       "cost costs price budget total sum average priority status slack "
                       "totalslack float critical taskmode indicators assignments coordinator "
                       "taskcolor color colour weblink actualduration quantity qty rate 비용 "
                       "variance crashtime "
                       "crashcost normalcost earlystart earlyfinish latestart latefinish "
                       "fastest mean median area aream2 volume createdat "
                       "코디네이터 작업색상 웹링크"},
    [COLUMN_DURATION] = {"duration", "how long the task takes",
                         "duration scheduleduration originalduration plannedduration "
                         "estimatedduration taskduration dur time processingtime estimate length "
                         "mostlikely mostlikelytime expectedtime normaltime "
                         "dauer zeit duree duracion duracao durata duur 기간 期間 工期 "
                         "длительность czastrwania dobatrvani varaktighet effort work"},
    [COLUMN_RESOURCES] = {"resources", "everyone who works on it",
                          "resourcenames resources resource resourcename assignedto assignee "
                          "assignees assigned workers crew team who owner responsible "
                          "ressourcennamen ressourcen nomsressources ressources recursos "
                          "resourcing attribueea atribuidopara atribuidoa asignadoa "
                          "nombresdelosrecursos nomesdosrecursos risorse 자원 リソース名 资源名称"},
    [COLUMN_WORKER] = {"worker", "the worker that this row is about",
                       "worker workername person employee trade machine operator mitarbeiter"},
    [COLUMN_TIMES] = {"times", "the times of the worker named in the heading", ""},
    [COLUMN_ID] = {"id", "what links call the task",
                   "id taskid activityid tid identification code activitycode taskcode no nr "
                   "number num taskno tasknumber ref key lp sn sno srno uid uniqueid stt 번호"},
    [COLUMN_LEVEL] = {"level", "its depth in the outline: 1, 2, 3",
                      "outlinelevel level hierarchy indent gliederungsebene niveauhierarchique "
                      "niveldeesquema nivel 개요수준"},
    [COLUMN_OUTLINE] = {"outline", "its number in the outline: 2.5.1",
                        "outlinenumber wbs wbsid wbscode wbsno outline psp pspcode edt 개요번호"},
    [COLUMN_BEFORE] = {"successors", "the tasks that wait for it",
                       "successors successor before precedes dependents blocking nachfolger "
                       "successeurs sucesoras"},
    [COLUMN_LINK_TYPE] = {"type", "FS, SS, FF or SF for the row's links",
                          "linktype dependencytype relationtype relationshiptype reltype type"},
    [COLUMN_UNIT] = {"unit", "what the row's bare numbers count",
                     "unit units durationunit timeunit"},
    [COLUMN_LAG] = {"lag", "the lag of the row's links", "lag lagtime"},
    [COLUMN_CREW_SIZE] = {"crew_size", "how many people work on it",
                          "crewsize teamsize gangsize headcount"},
    [COLUMN_LEAST] = {"optimistic", "the least time that it may take",
                      "optimistic optimistictime minimum"},
    [COLUMN_MOST] = {"pessimistic", "the most time that it may take",
                     "pessimistic pessimistictime maximum"},
    [COLUMN_START] = {"start", "its planned start",
                      "start startdate begindate begin schedulestart scheduledstart plannedstart "
                      "starts starttime anfang beginn debut datededebut comienzo inicio inizio "
                      "시작일 시작 開始日 开始时间 начало"},
    [COLUMN_FINISH] = {"finish", "its planned finish",
                       "finish end finishdate enddate schedulefinish scheduledfinish plannedfinish "
                       "plannedend ends endtime ende fin datedefin termino fim fine 종료일 終了日 "
                       "完成时间 окончание"},
    [COLUMN_PERCENT] = {"percent", "how much is done, of 100",
                        "percentcomplete complete completion percent progress percentdone "
                        "avancement progresso avance abgeschlossen acheve completado 완료"},
    [COLUMN_MILESTONE] = {"milestone", "yes if it takes no time",
                          "milestone meilenstein jalon hito"},
    [COLUMN_ACTIVE] = {"active", "no leaves the row out", "active aktiv actif activo"},
};

enum column_role column_role_of(const struct field *field)
{
    static const struct {
        size_t offset;
        enum column_role role;
    } named[] = {
        {offsetof(struct task, name), COLUMN_NAME},
        {offsetof(struct task, group), COLUMN_GROUP},
        {offsetof(struct task, note), COLUMN_NOTE},
        {offsetof(struct task, times), COLUMN_ANYONE},
        {offsetof(struct task, amount), COLUMN_TAKES},
        {offsetof(struct task, links), COLUMN_AFTER},
        {offsetof(struct task, needs), COLUMN_NEEDS},
        {offsetof(struct task, pin_worker), COLUMN_PIN_WORKER},
        {offsetof(struct task, progress.worker), COLUMN_DONE_BY},
        {offsetof(struct task, progress.start), COLUMN_ACTUAL_START},
        {offsetof(struct task, progress.end), COLUMN_ACTUAL_FINISH},
        {offsetof(struct task, progress.left), COLUMN_LEFT},
        {offsetof(struct task, ways), COLUMN_WAY},
        {offsetof(struct task, closings), COLUMN_CLOSES},
        {offsetof(struct task, same_as), COLUMN_SAME_AS},
        {offsetof(struct task, pin_way), COLUMN_PIN_WAY},
        {offsetof(struct task, progress.way), COLUMN_ACTUAL_WAY},
        {offsetof(struct task, progress.helpers), COLUMN_HELPED_BY},
    };
    /* It shares its member with `takes`. */
    if (field->type == FIELD_ELAPSED) {
        return COLUMN_ELAPSED;
    }
    for (int i = 0; i < COUNT(named); i++) {
        if (named[i].offset == field->offset) {
            return named[i].role;
        }
    }
    return (enum column_role)((field->type == FIELD_MOMENT ? COLUMN_MOMENTS : COLUMN_VALUES) +
                              (field - field_table(OF_TASK).rows));
}

static struct role describe(enum column_role role)
{
    EACH_FIELD (field, OF_TASK) {
        if (field->column.title && column_role_of(field) == role) {
            return (struct role){field->column.role, field->column.help, field->column.words};
        }
    }
    return roles[role];
}

static bool take_role(const char *word, const char *words, enum column_role role,
                      struct heading *heading)
{
    const struct label list = label_of(" %.90s ", words);
    const char *place = strstr(list.text, label_of(" %s ", word).text);
    heading->role = role;
    heading->rank = place ? (int)(place - list.text) : (int)sizeof list;
    return true;
}

static bool find_role(const char *word, struct heading *heading)
{
    EACH_FIELD (field, OF_TASK) {
        if (field->column.title && spelling_among(word, field->column.words)) {
            return take_role(word, field->column.words, column_role_of(field), heading);
        }
    }
    for (int role = 0; role < COLUMN_ROLES; role++) {
        if (roles[role].name && spelling_among(word, roles[role].words)) {
            return take_role(word, roles[role].words, (enum column_role)role, heading);
        }
    }
    return false;
}

/* "Duration days" and "Duration in days", once blanks are gone. */
static bool find_role_and_unit(const char *word, struct heading *heading)
{
    for (size_t cut = 3; cut < strlen(word); cut++) {
        const char *rest = word + cut;
        struct heading found = *heading;
        found.unit = spelling_unit(string_starts(rest, "in") ? rest + 2 : rest);
        if (found.unit && find_role(label_of("%.*s", (int)cut, word).text, &found) &&
            (found.role == COLUMN_DURATION || found.role == COLUMN_LAG) && cut != strlen("work")) {
            *heading = found;
            return true;
        }
    }
    return false;
}

/* "Time required", "Start Week", "predecessorTaskIDs". The first rule that fits decides. */
static void guess_role(struct wording wording, struct heading *heading)
{
    enum {
        PLAIN = WORD_FILLER | WORD_TASK,
        OF_TIME = PLAIN | WORD_TIME | WORD_PERIOD | WORD_SIZE,
        RANK_GUESSED = 200,
    };
    const struct {
        unsigned needed, allowed;
        enum column_role role;
    } rules[] = {
        {WORD_START, OF_TIME, COLUMN_START},
        {WORD_FINISH, OF_TIME | WORD_DUE, COLUMN_FINISH},
        {WORD_DUE, OF_TIME | WORD_DONE, column_role_of(TASK_FIELD(due))},
        {WORD_DONE | WORD_PERCENT, PLAIN, COLUMN_PERCENT},
        {WORD_DONE | WORD_PERIOD, PLAIN, COLUMN_FINISH},
        {WORD_DONE, PLAIN, COLUMN_PERCENT},
        {WORD_RECORD, PLAIN | WORD_DONE | WORD_PERIOD, COLUMN_IGNORE},
        {WORD_ACTUAL | WORD_START, OF_TIME, COLUMN_ACTUAL_START},
        {WORD_ACTUAL | WORD_FINISH, OF_TIME, COLUMN_ACTUAL_FINISH},
        {WORD_ACTUAL | WORD_TIME, OF_TIME, COLUMN_IGNORE},
        {WORD_LEAST, OF_TIME, COLUMN_LEAST},
        {WORD_MOST, OF_TIME, COLUMN_MOST},
        {WORD_TIME, OF_TIME, COLUMN_DURATION},
        {WORD_LINK, PLAIN | WORD_ID | WORD_TITLE | WORD_OUTLINE | WORD_SIZE, COLUMN_AFTER},
        {WORD_SUCCESSOR, PLAIN | WORD_ID | WORD_TITLE | WORD_OUTLINE, COLUMN_BEFORE},
        {WORD_PEOPLE | WORD_SIZE, PLAIN, COLUMN_CREW_SIZE},
        {WORD_TEAM | WORD_SIZE | WORD_FILLER, PLAIN, COLUMN_CREW_SIZE},
        {WORD_OWNER, PLAIN | WORD_TITLE | WORD_TEAM | WORD_PEOPLE, COLUMN_RESOURCES},
        {WORD_TEAM, PLAIN | WORD_TITLE, COLUMN_RESOURCES},
        {WORD_PEOPLE, PLAIN | WORD_TITLE, COLUMN_RESOURCES},
        {WORD_OUTLINE, WORD_SIZE | WORD_ID, COLUMN_OUTLINE},
        {WORD_ID, WORD_SIZE, COLUMN_ID},
        {WORD_NOTE, PLAIN, COLUMN_NOTE},
        {WORD_TASK | WORD_ID, WORD_FILLER, COLUMN_ID},
        {WORD_TASK | WORD_SIZE, 0, COLUMN_ID},
        {WORD_TASK, WORD_FILLER | WORD_TITLE | WORD_PHASE, COLUMN_NAME},
        {WORD_PHASE, WORD_FILLER | WORD_TITLE, COLUMN_GROUP},
        {WORD_TITLE, 0, COLUMN_NAME},
    };
    for (int i = 0; i < COUNT(rules); i++) {
        if (wording_is(wording, rules[i].needed, rules[i].allowed)) {
            heading->role = rules[i].role;
            heading->guessed = true;
            /* Of two guesses at a duration, one in days is the likelier to be no sum of work. */
            heading->rank = RANK_GUESSED + (wording.effort || wording.unit == UNIT_HOURS);
            heading->unit = heading->unit ? heading->unit : wording.unit;
            return;
        }
    }
}

struct heading heading_read(const char *text)
{
    struct heading heading = {.length = strlen(text)};
    if (string_starts_folded(text, WORKER_PREFIX)) {
        const size_t from = strlen(WORKER_PREFIX);
        return (struct heading){.role = COLUMN_TIMES, .from = from, .length = strlen(text) - from};
    }
    /* Primavera marks what it will not read back. */
    text += string_starts(text, "(*)") ? strlen("(*)") : 0;
    const char *wide_bracket = strstr(text, "（");
    const size_t bracket = wide_bracket ? (size_t)(wide_bracket - text) : strcspn(text, "([");
    const struct label inside = spelling_word(text + bracket);
    const struct label word = spelling_word(label_of("%.*s", (int)MIN(bracket, 90), text).text);
    heading.unit = spelling_unit(inside.text + (string_starts(inside.text, "in") ? 2 : 0));
    const struct wording aside = wording_read(text + bracket);
    if (!heading.unit && wording_is(aside, 0, WORD_TIME | WORD_PERIOD | WORD_FILLER)) {
        heading.unit = aside.unit;
    }
    const struct wording whole = wording_read(text);
    heading.elapsed =
        spelling_among(inside.text, "calendardays incalendardays caldays elapseddays");
    heading.clock = spelling_among(inside.text, "hhmm hmm");
    heading.unit = heading.elapsed ? UNIT_DAYS : heading.clock ? UNIT_HOURS : heading.unit;
    heading.length = heading.unit ? bracket : heading.length;
    heading.months = whole.months;
    if (wording_is(whole, WORD_TASK | WORD_SIZE, 0) && strchr(text, '#')) {
        heading.role = COLUMN_ID;
    } else if (string_equal(text, "#") || string_equal(text, "%")) {
        heading.role = *text == '#' ? COLUMN_ID : COLUMN_PERCENT;
    } else if (find_role(word.text, &heading) || find_role_and_unit(word.text, &heading)) {
        return heading;
    } else if (strlen(word.text) > 3 && spelling_unit(word.text) &&
               whole.sorts & (WORD_TIME | WORD_PERIOD)) {
        heading.role = COLUMN_DURATION;
        heading.unit = spelling_unit(word.text);
        heading.rank = 1;
    } else if (spelling_among(word.text, "fixedcost fixedcosts materialcost materialscost")) {
        heading.role = column_role_of(TASK_FIELD(cost));
        heading.rank = 1;
    } else {
        guess_role(wording_read(label_of("%.*s", (int)MIN(bracket, 90), text).text), &heading);
        heading.elapsed |= heading.role == COLUMN_DURATION && strstr(word.text, "calendarday");
    }
    return heading;
}

const char *column_role_name(enum column_role role)
{
    return describe(role).name;
}

const char *column_role_help(enum column_role role)
{
    return describe(role).help;
}

bool column_role_named(const char *name, enum column_role *role, struct error *error)
{
    struct suggestion suggestion = {.word = name};
    struct text advice = {0};
    enum column_role named = COLUMN_UNKNOWN;
    for (enum column_role each = COLUMN_IGNORE; each < COLUMN_ROLES; each++) {
        const char *known = column_role_name(each);
        if (known) {
            named = string_equal(name, known) ? each : named;
            suggestion_offer(&suggestion, known);
            text_addf(&advice, "%s%s", advice.length ? ", " : "the roles are ", known);
        }
    }
    *role = named ? named : heading_read(name).role;
    const bool found = *role || fail_unknown(error, "role", &suggestion, text_string(&advice));
    text_free(&advice);
    return found;
}
