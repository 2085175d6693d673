#include "io/text/vocabulary.h"

#include "base/memory.h"
#include "base/names.h"
#include "io/text/spelling.h"

#include <pthread.h>
#include <string.h>

/*
 * Each list runs through English, German, Dutch, French, Spanish, Portuguese, Italian, Polish,
 * Russian, Turkish, Indonesian, Vietnamese, Chinese, Japanese and Korean. Hyphens join the words of
 * a phrase. Plurals in s and compounds need no entry. A word that is listed twice keeps its first.
 */
static const struct term terms[] = {
    {WORD_FILLER, 0,
     "of in to the for on by per required needed req planned plan planning scheduled estimated est "
     "expected target baseline forecast original orig proposed projected project total most case "
     "normal standard average avg approx work working business calendar immediate taken allocated "
     "tentative anticipated to-complete "
     "der des geplant geplante geplanter geplantes geschätzt geschätzte geschätzter soll projekt "
     "gesamt gepland geplande geschatte verwachte "
     "de la prévu prévue estimé estimée prévisionnel prévisionnelle planifié planifiée projet "
     "ouvrés réalisation del estimado estimada previsto prevista planificado planificada "
     "programado "
     "programada planeado planeada proyecto ejecución hábiles laborables inmediata "
     "da do planejado planejada previsão projeto execução úteis stimato stimata pianificato "
     "pianificata progetto lavorativi planowany planowana planowane szacowany robocze roboczych "
     "realizacji план плановая плановое плановый выполнения рабочих проекта planlanan tahmini "
     "rencana estimasi perkiraan pelaksanaan pengerjaan kerja dự-kiến kế-hoạch thực-hiện "
     "计划 計劃 预计 預計 预估 所需 计划的 予定 計画 所要 見積 계획 예정 예상 소요"},
    {WORD_FILLER, TERM_EFFORT, "man person labour labor homme hombre homem"},
    {WORD_FILLER, TERM_AND | TERM_WEAK, "and und en et y e i и ve dan và"},
    {WORD_FILLER, TERM_WEAK,
     "a at be or am im von van het du d l le les à par el los las al para por o em dos das di "
     "della dal w z na в на по от yang"},
    {WORD_TIME, 0,
     "time times duration dur length estimate estimation likely probable realistic hours hrs "
     "minutes mins days weeks wks workdays timeframe "
     "dauer zeit tage tagen stunden wochen minuten arbeitstage werktage duur tijd tijdsduur "
     "doorlooptijd dagen uren weken werkdagen tid durée temps jours heures semaines "
     "duración tiempo días horas semanas minutos duração tempo estimativa durata giorni settimane "
     "czas trwania dni dniach godziny godzin tygodnie tygodni "
     "время длительность продолжительность дни дней днях часы часов часах недели недель "
     "süre süresi gün durasi waktu hari thời-gian thời-lượng số-ngày "
     "时间 時間 天数 天數 工期 时长 時長 持续 历时 小时 期間 日数 기간 시간 일수"},
    {WORD_TIME, TERM_EFFORT,
     "effort workload mandays manhours aufwand inspanning esfuerzo esforço sforzo pracochłonność "
     "трудозатраты трудоемкость efor 工时 工時 工作量 人天 工数 人日 공수"},
    {WORD_TIME, TERM_EFFORT | TERM_WEAK, "charge carga"},
    {WORD_TIME, TERM_WEAK, "lama ore uur hr h"},
    {WORD_TIME, TERM_MONTHS, "months monate maanden mois meses mesi miesiące месяцев 个月 개월"},
    {WORD_PERIOD, 0,
     "date day week wk period hour minute quarter year sprint datum termin woche kw cw stunde "
     "jour semaine heure fecha día semana hora periodo data giorno settimana dzień tydzień "
     "дата день неделя tarih tarihi hafta tanggal tgl minggu ngày "
     "日期 日 天 周 週 日付 日時 일 일자 날짜 주 주차"},
    {WORD_PERIOD, TERM_WEAK, "tag dag sem tuần jam giờ saat"},
    {WORD_PERIOD, TERM_MONTHS, "month monat maand mes mese miesiąc месяц bulan 月 월"},
    {WORD_PERIOD, TERM_MONTHS | TERM_WEAK, "tháng ay"},
    {WORD_LEAST, 0,
     "optimistic best min minimum shortest low optimistisch optimiste optimista otimista "
     "ottimistico optymistyczny iyimser optimis 乐观 楽観 낙관"},
    {WORD_MOST, 0,
     "pessimistic worst max maximum longest high pessimistisch pessimiste pesimista pessimista "
     "pessimistico pesymistyczny kötümser pesimis 悲观 悲観 비관"},
    {WORD_START, 0,
     "start starting begin beginning commence commencement anfang beginn aanvang début démarrage "
     "inicio inicial inicia comienzo desde começo inizio avvio początek rozpoczęcie rozpoczęcia "
     "startu начало начала старт başlangıç başlama mulai awal bắt-đầu "
     "开始 開始 起始 开工 着手 시작 착수"},
    {WORD_FINISH, 0,
     "end ending finish finishing until ende abschluss fertigstellung eind einde slutdatum "
     "fin final término termina finalización finaliza terminación culminación hasta "
     "fim conclusão finalização encerramento fine termine conclusione koniec końca zakończenie "
     "zakończenia окончание окончания конец завершение завершения bitiş selesai akhir berakhir "
     "kết-thúc 结束 結束 完成时间 完成時間 完工 終了 종료"},
    {WORD_DUE, 0,
     "due deadline delivery fällig fälligkeit frist abgabe oplevering échéance livraison limite "
     "entrega vencimiento plazo prazo scadenza consegna срок дедлайн teslim tenggat batas "
     "hạn-chót thời-hạn 截止 期限 期日 締切 納期 마감 기한"},
    {WORD_ACTUAL, 0,
     "actual real ist tatsächlich tatsächlicher tatsächliches werkelijk werkelijke réel réelle "
     "reales reais realizado effettivo effettiva rzeczywisty rzeczywista факт фактическая "
     "фактическое gerçekleşen aktual realisasi thực-tế 实际 實際 実績 실제"},
    {WORD_DONE, 0,
     "complete completed completion done progress fortschritt erledigt voortgang voltooid "
     "avancement progression avance progreso completado progresso concluído andamento avanzamento "
     "completamento postęp прогресс выполнено ilerleme ilerleyiş tamamlanma progres tiến-độ "
     "hoàn-thành 完成 进度 進度 完了 進捗 완료 진행 진척"},
    {WORD_PERCENT, 0,
     "percent percentage pct prozent pourcentage porcentaje porcentagem percentual percentuale "
     "procent процент yüzde persen 百分比 率 률 율"},
    {WORD_LINK, 0,
     "predecessor preceding precedence precedent dependency dependencies dependence depends depend "
     "dependent-on prerequisite pre-requisite pre-requisites prereq previous prior "
     "vorgänger abhängigkeit abhängigkeiten abhängig voraussetzung voraussetzungen voorganger "
     "afhankelijk afhankelijkheid afhankelijkheden prédécesseur dépendance antécédent antériorité "
     "antérieure préalable prérequis predecesor predecesora dependencia depende precedente "
     "precedencia antecesora anterior prerrequisito predecessora antecessora pré-requisito "
     "pré-requisitos predecessore predecessori dipendenza dipendenze dipende precedenti precedenze "
     "poprzednik poprzedniki poprzedzające zależność zależności предшественник предшественники "
     "предшествующие зависимость зависимости зависит зависит-от öncül öncüller öncülü bağımlılık "
     "bağımlılıklar pendahulu ketergantungan prasyarat dependensi phụ-thuộc tiên-quyết tiền-nhiệm "
     "công-việc-trước 前置 紧前 緊前 依赖 依賴 依赖关系 先行 依存 依存関係 前提 선행 의존성"},
    {WORD_SUCCESSOR, 0,
     "successor nachfolger opvolger successeur sucesor sucesora sucessor sucessora successori "
     "następniki последователи ardıl 后续 紧后 後続 후행 후속"},
    {WORD_TASK, 0,
     "task activity activities subtask sub job item package deliverable milestone action to-do "
     "aufgabe aufgaben teilaufgabe unteraufgabe vorgang vorgänge tätigkeit tätigkeiten aktivität "
     "aktivitäten arbeitspaket arbeitspakete arbeitsschritt taak taken activiteit activiteiten "
     "tâche sous-tâche sous-tâches activité tarea subtarea actividad subactividad entregable "
     "tarefa subtarefa atividade entregável attività compito zadanie zadania zadań czynność "
     "czynności задача задачи задач подзадача работа работы работ мероприятие мероприятия "
     "görev görevler faaliyet faaliyetler aktivite kegiatan tugas aktivitas pekerjaan "
     "công-việc nhiệm-vụ hạng-mục hoạt-động 任务 任務 子任务 工作 活动 活動 事项 工序 "
     "タスク サブタスク 作業 項目 작업 업무 태스크 활동 항목"},
    {WORD_TITLE, 0,
     "name title description detail list titel bezeichnung beschreibung naam omschrijving "
     "nom titre libellé intitulé désignation nombre título descripción nome descrição titolo "
     "descrizione nazwa opis название наименование описание adı tanımı nama uraian deskripsi "
     "nội-dung mô-tả 名称 名稱 内容 內容 描述 名 名前 件名 명 이름 내용 제목 세부"},
    {WORD_TITLE, TERM_WEAK, "tên ad"},
    {WORD_NOTE, 0,
     "note comment remark observation bemerkung bemerkungen kommentar kommentare anmerkung "
     "anmerkungen opmerking opmerkingen commentaire remarque nota comentario observación "
     "observaciones observação observações uwagi примечание примечания комментарий notlar "
     "açıklama catatan keterangan ghi-chú 备注 備註 備考 비고"},
    {WORD_PHASE, 0,
     "phase stage section category workstream epic phasen kategorie abschnitt bereich fasen "
     "categorie étape fase etapa categoría sección fasi etap etapy faza kategoria этап этапы фаза "
     "раздел категория группа aşama faz kategori tahap tahapan giai-đoạn "
     "阶段 階段 类别 分类 模块 フェーズ 工程 分類 区分 カテゴリ 단계 구분 분류"},
    {WORD_PHASE, TERM_WEAK, "group gruppe groep groupe grupo gruppo grupa grup kelompok nhóm"},
    {WORD_ID, 0,
     "id ids code ref serial sl sr seq-no kennung n° código identificador codice kod код номер "
     "kode mã-số 序号 序號 编号 編號 番号 項番 번호 순번"},
    {WORD_OUTLINE, 0, "wbs edt eap psp сдр"},
    {WORD_SIZE, 0,
     "size count number no nr num qty quantity anzahl nummer aantal numéro cantidad quantidade "
     "qtd liczba количество sayısı jumlah nomor số-lượng 数 수"},
    {WORD_OWNER, 0,
     "owner assigned assignee responsible responsibility lead leader pic contractor "
     "subcontractor in-charge accountable verantwortlich verantwortliche verantwortlicher "
     "verantwortung zuständig zuständigkeit bearbeiter zugewiesen zugewiesen-an wer "
     "verantwoordelijke verantwoordelijk eigenaar toegewezen-aan uitvoerder wie "
     "responsable assigné assigné-à attribué-à affecté-à intervenant acteur qui "
     "encargado encargada asignado asignada-a quién responsável responsáveis atribuído executor "
     "quem responsabile responsabili assegnato-a assegnatario odpowiedzialny odpowiedzialna "
     "odpowiedzialni wykonawca kto ответственный ответственные исполнитель исполнители "
     "sorumlu sorumlular sorumlusu atanan penanggung-jawab pelaksana phụ-trách người-thực-hiện "
     "负责人 負責人 责任人 执行人 负责 担当 担当者 責任者 담당 담당자 책임자"},
    {WORD_OWNER, TERM_EVERYONE,
     "member mitglieder leden membre miembro integrante membro membri участники anggota "
     "thành-viên 成员 メンバー 팀원"},
    {WORD_TEAM, 0,
     "crew gang resource ressource ressourcen middelen recurso cuadrilla risorsa risorse zasoby "
     "zasobów ресурсы ресурсов kaynak kaynaklar sumber-daya nguồn-lực 资源 資源 リソース 자원"},
    {WORD_TEAM, TERM_EVERYONE, "team équipe equipo zespół команда ekip takım 团队 團隊 チーム 팀"},
    {WORD_PEOPLE, 0,
     "workers people persons men staff manpower headcount operatives personnel personen personne "
     "persona pessoa persone osoba osoby kişi personel orang người nhân-sự 人员 人員 인원"},
    {WORD_OTHER, TERM_EVERYONE,
     "all everyone everybody whole entire both all-hands all-crew whole-crew alle allen iedereen "
     "tous toutes toute tout tout-le-monde todos todas todo toda geral ambos tutti tutto wszyscy "
     "cały все вся herkes hepsi tüm semua seluruh tất-cả cả-nhóm whole-group todo-el-grupo "
     "全员 全員 全体 全體 所有人 전원 전체 모두 공통"},
    {WORD_RECORD, 0,
     "status state created updated modified today current parent statut état estado situação atual "
     "hoy hoje stato статус durum trạng-thái 状态 狀態 状態 ステータス 상태"},
    {WORD_QUANTITY, 0,
     "cost price budget amount value weight score points priority rank order sequence seq "
     "index level floor factor rate ratio risk probability variance deviation sd sigma slack "
     "float early earliest late latest es ef ls lf crash setup process processing wait waiting "
     "delay lag offset remaining left spent release arrival area volume height "
     "width depth distance units demand capacity load profit revenue penalty importance "
     "complexity difficulty buffer kosten preis priorität puffer coût priorité marge costo coste "
     "prioridad holgura restante custo prioridade folga atraso koszt стоимость приоритет maliyet "
     "biaya bobot chi-phí 成本 优先级 優先度"},
    {WORD_TRADE, 0,
     "worker machine operator processor employee joiner carpenter plumber electrician mason "
     "bricklayer labourer laborer painter decorator plasterer tiler roofer fitter welder glazier "
     "scaffolder groundworker installer engineer technician mechanic driver helper mate "
     "apprentice foreman supervisor builder cleaner surveyor architect designer developer tester "
     "analyst inspector handyman landscaper gardener fixer rigger sparky chippy maçon menuisier "
     "plombier peintre ouvrier maurer maler tischler elektriker arbeiter albañil pintor obrero "
     "pedreiro маляр плотник рабочий"},
};

static const char *const months[] = {
    "januar jänner januari janvier janv enero ene janeiro gennaio gen styczeń stycznia sty "
    "январь января янв ocak oca",
    "februar februari février févr febrero fevereiro fev febbraio luty lutego lut "
    "февраль февраля фев şubat şub",
    "märz mrz maart mrt mars marzo março marzec marca март марта мар mart maret",
    "avril avr abril abr aprile kwiecień kwietnia kwi апрель апреля апр nisan nis",
    "mai mei mayo maio maggio mag maj maja май мая mayıs",
    "juni juin junio junho giugno giu czerwiec czerwca cze июнь июня июн haziran haz",
    "juli juillet juil julio julho luglio lug lipiec lipca lip июль июля июл temmuz tem",
    "augustus août agosto ago sierpień sierpnia sie август августа авг ağustos ağu agustus agt",
    "septembre septiembre setiembre setembro set settembre wrzesień września wrz "
    "сентябрь сентября сен сент eylül eyl",
    "oktober okt octobre octubre outubro out ottobre ott październik października paź "
    "октябрь октября окт ekim eki",
    "novembre noviembre novembro listopad listopada lis ноябрь ноября ноя kasım kas",
    "dezember dez décembre diciembre dic dezembro dicembre grudzień grudnia gru "
    "декабрь декабря дек aralık ara desember des",
};

/* Built once, and kept. */
static struct names term_index, month_index;
static struct arena keys;
static pthread_once_t indexed = PTHREAD_ONCE_INIT;

static void index_words(struct names *index, const char *words, int value)
{
    while (*words) {
        const size_t length = strcspn(words, " ");
        const struct label key = spelling_word(label_copy(words, length).text);
        if (names_find(index, key.text) < 0) {
            names_add(index, arena_text(&keys, key.text, strlen(key.text)), value);
        }
        words = string_skip_blanks(words + length);
    }
}

static void index_all(void)
{
    for (int i = 0; i < COUNT(terms); i++) {
        index_words(&term_index, terms[i].words, i);
    }
    for (int i = 0; i < COUNT(months); i++) {
        index_words(&month_index, months[i], i + 1);
    }
}

const struct term *vocabulary_find(const char *word)
{
    pthread_once(&indexed, index_all);
    const int index = names_find(&term_index, word);
    return index < 0 ? NULL : &terms[index];
}

int vocabulary_month(const char *word)
{
    pthread_once(&indexed, index_all);
    const int foreign = names_find(&month_index, word);
    const int month = foreign > 0 ? foreign : date_month_named(word, strlen(word));
    return MAX(month, 0);
}
