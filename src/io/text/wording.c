#include "io/text/wording.h"

#include "base/memory.h"
#include "io/text/spelling.h"

#include <ctype.h>
#include <string.h>

enum { WORD_LIMIT = 12 };

static const struct {
    enum word_sort sort;
    const char *words;
} vocabulary[] = {
    {WORD_FILLER,
     "of in to the for on by per de del la da do des der required needed req planned "
     "plan planning scheduled estimated est expected target baseline forecast "
     "original orig proposed projected project total most case normal standard "
     "average avg approx work working business calendar man person labour labor "
     "immediate taken allocated estimada estimado prevista previsto prevue prevu geplant "
     "geplante geplanter execucao ejecucion"},
    {WORD_TIME, "time times duration durations dur length effort estimate estimates estimation "
                "likely probable realistic hours hrs minutes mins days weeks wks months workdays "
                "mandays manhours timeframe tiempo tempo temps duracion duracao duree durata "
                "durasi dauer zeit aufwand tijd duur tid czas sure suresi waktu dias horas "
                "semanas jours heures semaines tage stunden wochen giorni dagen hari время дни "
                "gun дней продолжительность длительность 时间 時間 天数 日数 工時 工时 持续时间"},
    {WORD_PERIOD, "date dates day week wk month period periods hour quarter year sprint fecha data "
                  "datum dia semana semaine woche kw tanggal tarihi ngay дата"},
    {WORD_LEAST, "optimistic best min minimum shortest low optimista otimista optimiste"},
    {WORD_MOST, "pessimistic worst max maximum longest high pesimista pessimista pessimiste"},
    {WORD_START, "start starts starting begin beginning commence commencement inicio inicial "
                 "debut inizio startdatum anfangsdatum mulai baslangic baslangıc bat đau dau "
                 "начала 开始日期 開始"},
    {WORD_FINISH,
     "end ends ending finish finishing fin final fim termino finalizacion enddatum "
     "einddatum slutdatum selesai bitis ket thuc окончания 结束日期 结束时间 完成日期 終了"},
    {WORD_ACTUAL, "actual real"},
    {WORD_DONE, "complete completed completion done progress"},
    {WORD_PERCENT, "percent percentage pct"},
    {WORD_LINK, "predecessor predecessors preceding precedence precedent precedents dependency "
                "dependencies depends prerequisite prerequisites predecesoras predecessoras "
                "dependencia dependencias antecedents"},
    {WORD_TASK,
     "task tasks activity activities subtask subtasks job item items package "
     "deliverable deliverables milestone milestones action tarea tareas actividad "
     "actividades tarefa tarefas atividade atividades tache taches kegiatan gorev cong viec"},
    {WORD_TITLE, "name names title description details list nombre nome descripcion descricao"},
    {WORD_PHASE, "phase stage section fase etapa"},
    {WORD_ID, "id ids code ref"},
    {WORD_OUTLINE, "wbs"},
    {WORD_SIZE, "size count number no nr num qty quantity"},
    {WORD_OWNER, "owner owners assigned assignee responsible responsibility responsable "
                 "responsavel verantwortlich lead pic contractor subcontractor member members"},
    {WORD_TEAM, "crew team gang resource resources"},
    {WORD_PEOPLE, "workers people persons men staff manpower headcount operatives personnel"},
    {WORD_QUANTITY,
     "cost costs price budget amount value weight score points priority rank order sequence seq "
     "index level floor factor rate ratio risk probability variance deviation sd sigma slack "
     "float early earliest late latest es ef ls lf crash setup process processing wait waiting "
     "delay lag offset remaining left spent due deadline release arrival area volume height "
     "width depth distance units demand capacity load profit revenue penalty status importance "
     "complexity difficulty buffer costo coste custo cout kosten preis"},
    {WORD_TRADE,
     "worker machine operator processor employee joiner carpenter plumber electrician mason "
     "bricklayer labourer laborer painter decorator plasterer tiler roofer fitter welder glazier "
     "scaffolder groundworker installer engineer technician mechanic driver helper mate "
     "apprentice foreman supervisor builder cleaner surveyor architect designer developer tester "
     "analyst inspector handyman landscaper gardener fixer rigger sparky chippy macon menuisier "
     "plombier peintre ouvrier maurer maler tischler elektriker arbeiter albanil pintor obrero "
     "pedreiro маляр плотник рабочий"},
};

static enum word_sort sort_of(const char *word)
{
    const size_t length = strlen(word);
    if (isdigit((unsigned char)*word)) {
        return WORD_NUMBER;
    }
    const struct label singular = label_copy(word, length - (word[length - 1] == 's'));
    for (int i = 0; i < COUNT(vocabulary); i++) {
        if (spelling_among(vocabulary[i].sort == WORD_TRADE ? singular.text : word,
                           vocabulary[i].words)) {
            return vocabulary[i].sort;
        }
    }
    return date_month_named(word, length) > 0 || date_weekday_named(word, length) >= 0
               ? WORD_CALENDAR
               : WORD_OTHER;
}

static bool is_letter_or_digit(char character)
{
    return isalnum((unsigned char)character) || (unsigned char)character >= 0x80;
}

/* A word also ends where a capital follows a small letter, and between letters and digits. */
static size_t word_length(const char *at)
{
    size_t length = 1;
    while (is_letter_or_digit(at[length]) &&
           !isdigit((unsigned char)at[length]) == !isdigit((unsigned char)*at) &&
           !(islower((unsigned char)at[length - 1]) && isupper((unsigned char)at[length]))) {
        length++;
    }
    return length;
}

struct wording wording_read(const char *phrase)
{
    struct wording wording = {0};
    struct label last = {""};
    for (const char *at = phrase; *at && wording.count < WORD_LIMIT;) {
        if (!is_letter_or_digit(*at)) {
            wording.sorts |= *at == '%' ? WORD_PERCENT : *at == '#' ? WORD_SIZE : 0;
            at++;
            continue;
        }
        const size_t length = word_length(at);
        const struct label word = spelling_word(label_copy(at, MIN(length, 60)).text);
        at += length;
        /* The ending of "Predecessor(s)". */
        if (!*word.text || (wording.count && string_equal(word.text, "s"))) {
            continue;
        }
        enum word_sort sort = sort_of(word.text);
        sort = sort == WORD_DONE && string_equal(last.text, "to") ? WORD_FILLER : sort;
        /* "Min" before a time is the least, and after one its unit. */
        sort = string_equal(word.text, "min") && wording.sorts & WORD_TIME ? WORD_TIME : sort;
        if (sort & (WORD_TIME | WORD_PERIOD) && !wording.unit) {
            wording.unit = spelling_unit(word.text + (string_starts(word.text, "man") ? 3 : 0));
        }
        wording.months |= spelling_among(word.text, "month months");
        wording.effort |=
            spelling_among(word.text, "effort man person labour labor mandays manhours aufwand");
        wording.sorts |= sort;
        wording.count++;
        last = word;
    }
    wording.effort |= wording.count == 1 && string_equal(last.text, "work");
    return wording;
}

bool wording_is(struct wording wording, unsigned needed, unsigned allowed)
{
    return (wording.sorts & needed) == needed && !(wording.sorts & ~(needed | allowed));
}

bool wording_is_quantity(struct wording wording)
{
    const unsigned measures = WORD_TIME | WORD_PERIOD | WORD_START | WORD_FINISH | WORD_ACTUAL |
                              WORD_DONE | WORD_PERCENT | WORD_LINK | WORD_TASK | WORD_PHASE |
                              WORD_ID | WORD_OUTLINE | WORD_SIZE | WORD_QUANTITY;
    if (wording.sorts & WORD_TRADE) {
        return wording.sorts & (WORD_SIZE | WORD_ID | WORD_PERCENT);
    }
    return wording.sorts & measures ||
           (wording.count > 1 && wording_is(wording, 0, WORD_FILLER | WORD_LEAST | WORD_MOST)) ||
           wording_is(wording, WORD_PEOPLE, WORD_FILLER) || wording_is(wording, WORD_FILLER, 0);
}
