using static AttributableRisk.Tests.ModelExamples;
using static AttributableRisk.Tests.SurvivalExamples;

namespace AttributableRisk.Tests;

public class CoxFamilyTests
{
    private const string OnAge = "Surv(age, exit, died) ~ ulcer + log(thickness) + strata(male)";

    [Theory]
    [InlineData("coxph", "Surv(days, died) ~ ulcer + male + age + log(thickness)")]
    [InlineData("coxph with ties", "Surv(years, died) ~ ulcer + male + age + log(thickness)")]
    [InlineData("coxph with ties and clusters", "Surv(years, died) ~ ulcer + male + log(thickness) + cluster(age)")]
    [InlineData("coxph with strata", "Surv(years, died) ~ ulcer + log(thickness) + strata(male, older)")]
    [InlineData("coxph with strata", "Surv(years, died) ~ strata(older) + ulcer + strata(male) + log(thickness)")]
    [InlineData("coxph on age", OnAge)]
    public void Coefficients_match_those_of_coxph(string fit, string model) =>
        MatchesR(fit, Melanoma.Cox(model).Coefficients());

    [Theory]
    [InlineData("coxph on pieces", "", "id")]
    [InlineData("coxph on pieces, with cluster()", " + cluster(id)", null)]
    public void Start_stop_rows_match_coxph(string fit, string more, string person)
    {
        CoxModel model = MelanomaInPieces.Cox(
            "Surv(start, days, status == 1) ~ ulcer + late_ulcer + male" + more,
            person: person
        );

        MatchesR(fit, model.Coefficients());
        Notes(model.Paf("ulcer", 3000), "the counterfactual is taken to hold at every moment");
    }

    [Fact]
    public void A_survey_matches_svycoxph() =>
        MatchesR(
            "svycoxph",
            Melanoma.WithSurvey("w", "age").Cox("Surv(days, died) ~ ulcer + age + strata(male)").Coefficients()
        );

    [Theory]
    [InlineData("Surv(days, died)")]
    [InlineData("Surv(days, status == \"melanoma\")")]
    [InlineData("Surv(event = status == 'melanoma', time = days)")]
    [InlineData("Surv(time = 0 * days, time2 = days, event = died)")]
    [InlineData("Surv(days, died + 1)")]
    [InlineData("Surv( (days / 2) * 2 , status %in% c('melanoma', 'a (rare), kind') )")]
    public void Surv_is_read_as_R_reads_it(string outcome)
    {
        Estimate expected = MelanomaSurvival("status ~ ulcer + age").Paf("ulcer", 3000);

        Same(expected, Melanoma.Cox(outcome + " ~ ulcer + age").Paf("ulcer", 3000), 1e-8);
    }

    [Theory]
    [InlineData]
    [InlineData("2")]
    public void Cutting_follow_up_into_pieces_changes_nothing(params string[] competing)
    {
        Estimate Paf(CoxModel model, string[] others) =>
            (others.Length > 0 ? model.WithCompeting(others) : model).Paf("ulcer", 3000);

        CoxModel pieces = MelanomaInPieces.Cox("Surv(start, days, status == 1) ~ ulcer + strata(male)", person: "id");
        CoxModel whole = MelanomaSurvival("status ~ ulcer + strata(male)");

        Same(Paf(whole, [.. competing.Select(_ => "other")]), Paf(pieces, competing), 1e-8);
    }

    [Fact]
    public void Average_PAFs_with_strata_are_the_mean_of_the_sequential_ones()
    {
        RiskModel model = Melanoma.Cox("Surv(days, died) ~ ulcer * male + strata(older)").At(3000);

        Uncertain first = model.SequentialPafs(["ulcer", "male"])[0];
        Uncertain second = model.SequentialPafs(["male", "ulcer"])[1];
        Estimate average = model.AveragePafs(["ulcer", "male"])[0];

        Close(((first + second) / 2).Value, average.Value);
        Close(((first + second) / 2).StandardError, average.StandardError);
    }

    [Theory]
    [InlineData("cox.zph", "Surv(days, died) ~ ulcer + age + log(thickness)")]
    [InlineData("cox.zph with ties", "Surv(years, died) ~ ulcer + age + log(thickness)")]
    [InlineData("cox.zph on age", OnAge)]
    public void The_test_of_proportional_hazards_is_that_of_cox_zph(string fit, string model) =>
        Notes(Melanoma.Cox(model), $"({Show.PValue((double)Case("r-fits", fit)["pValue"])})");

    [Fact]
    public void A_start_at_which_few_are_at_risk_has_a_note()
    {
        CoxModel model = Melanoma.Cox(OnAge);

        Notes(model.Between(20, 60).Paf("ulcer"), "Few are at risk");
        Assert.DoesNotContain(model.Between(50, 65).Paf("ulcer").Notes, note => note.Contains("Few are at risk"));
    }

    [Fact]
    public void A_period_outside_the_follow_up_is_refused()
    {
        CoxModel model = Melanoma.Cox(OnAge);

        Refuses(() => model.At(65), "Between(from, to)");
        Refuses(() => model.Between(50, 120), "to is 120", "follow-up ends at");
        Refuses(() => model.Between(65, 50), "must end after it starts");
        Refuses(() => model.Between(4, 6), "There is no case");
    }

    [Theory]
    [InlineData("1,0,5,1,1\n2,7,3,0,0", "line 3", "before its entry")]
    [InlineData("1,0,5,1,1\n2,3,3,0,0", "line 3", "at its entry")]
    [InlineData("1,0,5,0,1\n2,0,9,1,0\n1,4,8,1,0", "line 4", "overlap")]
    public void Impossible_intervals_are_refused_with_their_row(string rows, string place, string cause) =>
        Refuses(() => Csv("id,start,stop,y,x\n" + rows).Cox("Surv(start, stop, y) ~ x", person: "id"), place, cause);

    [Fact]
    public void Notation_that_does_not_fit_the_model_is_refused()
    {
        Refuses(() => Melanoma.Cox("died ~ ulcer"), "Surv(time, status)");
        Refuses(() => Melanoma.Cox("Surv(days) ~ ulcer"), "Surv(time, status)");
        Refuses(() => Melanoma.Cox("Surv(days, died) ~ ulcer", "days"), "Give them once");
        Refuses(() => Melanoma.Cox("Surv(days, died) ~ ulcer:strata(male)"), "interaction");
        Refuses(() => Melanoma.Cox(OnAge).Between(50, 65).Paf("male"), "has no hazard ratio");
        Refuses(() => Melanoma.Logistic(StudyDesign.Cohort, "died ~ ulcer + strata(male)"), "for a Cox model");
    }
}
