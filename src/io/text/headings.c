#include "io/text/headings.h"

#include "base/memory.h"
#include "io/text/spelling.h"

#include <string.h>

/* The words are as spelling_word leaves them, the surest first. */
static const struct {
    const char *name, *title, *help, *words;
} roles[COLUMN_ROLES] = {
    [COLUMN_UNKNOWN] = {"unknown", "", "not recognised, and left out", ""},
    [COLUMN_IGNORE] =
        {"ignore", "", "left out",
         "cost costs price budget total sum average priority status slack "
         "totalslack float critical taskmode indicators assignments coordinator "
         "taskcolor color colour weblink actualduration quantity qty rate 비용 "
         "optimistic optimistictime pessimistic pessimistictime variance crashtime "
         "crashcost normalcost earlystart earlyfinish latestart latefinish "
         "minimum maximum fastest mean median crewsize teamsize area aream2 volume createdat "
         "코디네이터 작업색상 웹링크"},
    [COLUMN_NAME] = {"name", "Task", "the task's name",
                     "taskname activityname name task tasks activity activities job jobname "
                     "operation title vorgangsname vorgang aufgabe tatigkeit nomdelatache tache "
                     "nom nombredetarea tarea nombre actividad nomedatarefa tarefa atividade nome "
                     "attivita taak taaknaam 이름 작업이름 작업 タスク名 任务名称 название задача "
                     "nazwazadania nazwa zadanie nazevukolu item step"},
    [COLUMN_DURATION] = {"duration", "Duration", "how long the task takes",
                         "duration scheduleduration originalduration plannedduration "
                         "estimatedduration taskduration dur time processingtime estimate length "
                         "mostlikely mostlikelytime expectedtime normaltime "
                         "dauer zeit duree duracion duracao durata duur 기간 期間 工期 "
                         "длительность czastrwania dobatrvani varaktighet effort work"},
    [COLUMN_AFTER] = {"after", "After", "the tasks it waits for, by id or name",
                      "after predecessors predecessor immediatepredecessors immediatepredecessor "
                      "predecessorids predecessorid preds pred dependencies dependency dependson "
                      "depends deps prerequisites prerequisite precededby follows blockedby "
                      "relationships vorganger predecesseurs predecesoras predecesores "
                      "predecessoras predecessores predecessori 선행작업 先行タスク 前置任务 "
                      "предшественники poprzedniki predchudci voorafgaandetaken comesafter "
                      "startsafter waitsfor"},
    [COLUMN_RESOURCES] = {"resources", "Resources", "everyone who works on it",
                          "resourcenames resources resource resourcename assignedto assignee "
                          "assignees assigned workers crew team who owner responsible "
                          "ressourcennamen ressourcen nomsressources ressources recursos "
                          "nombresdelosrecursos nomesdosrecursos risorse 자원 リソース名 资源名称"},
    [COLUMN_WORKER] = {"worker", "Worker", "the worker that this row is about",
                       "worker workername person employee trade machine operator mitarbeiter"},
    [COLUMN_TIMES] = {"times", "", "the times of the worker named in the heading", ""},
    [COLUMN_ID] = {"id", "ID", "what links call the task",
                   "id taskid activityid tid identification code activitycode taskcode no nr "
                   "number num taskno tasknumber ref key lp sn sno srno uid uniqueid 번호"},
    [COLUMN_GROUP] = {"group", "Group", "the group it belongs to",
                      "group phase section sectioncolumn stage category parent parenttask gruppe "
                      "groupe grupo fase"},
    [COLUMN_LEVEL] = {"level", "Outline level", "its depth in the outline: 1, 2, 3",
                      "outlinelevel level hierarchy indent gliederungsebene niveauhierarchique "
                      "niveldeesquema 개요수준"},
    [COLUMN_OUTLINE] = {"outline", "Outline number", "its number in the outline: 2.5.1",
                        "outlinenumber wbs wbsid wbscode wbsno outline psp pspcode edt 개요번호"},
    [COLUMN_ANYONE] = {"anyone", "Anyone", "a time that is the same for every worker",
                       "anyone anybody anyworker"},
    [COLUMN_TAKES] = {"takes", "Takes", "a time that needs nobody from the crew", "takes"},
    [COLUMN_NEEDS] = {"needs", "Needs", "rooms, equipment and helpers that it holds",
                      "needs equipment"},
    [COLUMN_BEFORE] = {"successors", "Successors", "the tasks that wait for it",
                       "successors successor before precedes dependents blocking nachfolger "
                       "successeurs sucesoras"},
    [COLUMN_LINK_TYPE] = {"type", "Link type", "FS, SS, FF or SF for the row's links",
                          "linktype dependencytype relationtype relationshiptype type"},
    [COLUMN_UNIT] = {"unit", "Unit", "what the row's bare numbers count",
                     "unit units durationunit timeunit"},
    [COLUMN_LAG] = {"lag", "Lag", "the lag of the row's links", "lag lagtime"},
    [COLUMN_START] = {"start", "Start", "its planned start",
                      "start startdate begindate begin schedulestart scheduledstart plannedstart "
                      "starts starttime anfang beginn debut datededebut comienzo inicio inizio "
                      "시작일 시작 開始日 开始时间 начало"},
    [COLUMN_FINISH] = {"finish", "End", "its planned finish",
                       "finish end finishdate enddate schedulefinish scheduledfinish plannedfinish "
                       "plannedend ends endtime ende fin datedefin termino fim fine 종료일 終了日 "
                       "完成时间 окончание"},
    [COLUMN_NOT_BEFORE] = {"not_before", "Not before", "the earliest it may start",
                           "notbefore startnoearlierthan earliestbegin release releasedate"},
    [COLUMN_DUE] = {"due", "Due", "when it should be finished",
                    "due duedate deadline stichtag echeance prazo"},
    [COLUMN_PIN_START] = {"pin_start", "Pin start", "when it must start", "pinstart muststarton"},
    [COLUMN_ACTUAL_START] = {"actual_start", "Actual start", "when it really started",
                             "actualstart actualstartdate"},
    [COLUMN_ACTUAL_FINISH] = {"actual_finish", "Actual finish", "when it really ended",
                              "actualfinish actualend actualfinishdate actualenddate"},
    [COLUMN_PIN_WORKER] = {"pin_worker", "Pin worker", "who must do it", "pinworker"},
    [COLUMN_DONE_BY] = {"done_by", "Done by", "who really worked on it", "doneby"},
    [COLUMN_LEFT] = {"left", "Left", "what remains of a started task", "left remainingduration"},
    [COLUMN_PERCENT] = {"percent", "Percent complete", "how much is done, of 100",
                        "percentcomplete complete completion percent progress percentdone "
                        "abgeschlossen acheve completado 완료"},
    [COLUMN_PAUSE] = {"pause", "Pause", "any, breaks or never", "pause"},
    [COLUMN_CHANGE] = {"change", "Time changes", "a factor and a moment: 0.5 from 2027-03-08",
                       "timechanges"},
    [COLUMN_GROWS] = {"grows", "Time grows", "how its time grows while it is left",
                      "timegrows grows"},
    [COLUMN_RANGE] = {"range", "Time range", "the factors on its time: 0.8 to 1.5", "timerange"},
    [COLUMN_ONLY_IF] = {"if", "Only if", "the event that makes it needed", "onlyif"},
    [COLUMN_UNLESS] = {"unless", "Unless", "the event that makes it needless", "unless"},
    [COLUMN_MILESTONE] = {"milestone", "Milestone", "yes if it takes no time",
                          "milestone meilenstein jalon hito"},
    [COLUMN_ACTIVE] = {"active", "Active", "no leaves the row out", "active aktiv actif activo"},
    [COLUMN_NOTE] = {"note", "Note", "a note on the task",
                     "note notes comment comments remarks remark description taskdescription "
                     "activitydescription notizen bemerkung notas 노트"},
};

static bool find_role(const char *word, struct heading *heading)
{
    for (int role = 0; role < COLUMN_ROLES; role++) {
        if (spelling_among(word, roles[role].words)) {
            const struct label list = label_of(" %.90s ", roles[role].words);
            const char *place = strstr(list.text, label_of(" %s ", word).text);
            heading->role = (enum column_role)role;
            heading->rank = place ? (int)(place - list.text) : (int)sizeof list;
            return true;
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

struct heading heading_read(const char *text)
{
    struct heading heading = {.length = strlen(text)};
    if (string_starts_folded(text, WORKER_PREFIX)) {
        const size_t from = strlen(WORKER_PREFIX);
        return (struct heading){.role = COLUMN_TIMES, .from = from, .length = strlen(text) - from};
    }
    const char *wide_bracket = strstr(text, "（");
    const size_t bracket = wide_bracket ? (size_t)(wide_bracket - text) : strcspn(text, "([");
    const struct label inside = spelling_word(text + bracket);
    const struct label word = spelling_word(label_of("%.*s", (int)MIN(bracket, 90), text).text);
    heading.unit = spelling_unit(inside.text + (string_starts(inside.text, "in") ? 2 : 0));
    heading.elapsed =
        spelling_among(inside.text, "calendardays incalendardays caldays elapseddays");
    heading.clock = spelling_among(inside.text, "hhmm hmm");
    heading.unit = heading.elapsed ? UNIT_DAYS : heading.clock ? UNIT_HOURS : heading.unit;
    heading.length = heading.unit ? bracket : heading.length;
    if (string_equal(text, "#") || string_equal(text, "%")) {
        heading.role = *text == '#' ? COLUMN_ID : COLUMN_PERCENT;
    } else if (find_role(word.text, &heading) || find_role_and_unit(word.text, &heading)) {
        return heading;
    } else if (strlen(word.text) > 3 && spelling_unit(word.text)) {
        heading.role = COLUMN_DURATION;
        heading.unit = spelling_unit(word.text);
        heading.rank = 1;
    }
    return heading;
}

const char *column_role_name(enum column_role role)
{
    return roles[role].name;
}

const char *column_role_title(enum column_role role)
{
    return roles[role].title;
}

const char *column_role_help(enum column_role role)
{
    return roles[role].help;
}

bool column_role_named(const char *name, enum column_role *role, struct error *error)
{
    struct suggestion suggestion = {.word = name};
    struct text advice = {0};
    for (int i = COLUMN_IGNORE; i < COLUMN_ROLES; i++) {
        if (string_equal(name, roles[i].name)) {
            *role = (enum column_role)i;
            return true;
        }
        suggestion_offer(&suggestion, roles[i].name);
    }
    *role = heading_read(name).role;
    if (*role) {
        return true;
    }
    for (int i = COLUMN_IGNORE; i < COLUMN_ROLES; i++) {
        text_addf(&advice, "%s%s", i == COLUMN_IGNORE ? "the roles are " : ", ", roles[i].name);
    }
    fail_unknown(error, "role", &suggestion, text_string(&advice));
    text_free(&advice);
    return false;
}
