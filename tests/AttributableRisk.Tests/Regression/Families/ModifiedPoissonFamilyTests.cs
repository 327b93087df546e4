namespace AttributableRisk.Tests;

public class ModifiedPoissonFamilyTests
{
    [Fact]
    public void With_a_common_outcome_the_default_interval_is_near_the_bootstraps()
    {
        Estimate paf = StudyData
            .Read(Awkward("common-outcome.csv"))
            .ModifiedPoisson("ill ~ mousse + tiramisu", count: "n")
            .Paf("mousse");

        // A bootstrap of the same model, by another program, gives −0.4% to 20.7%.
        Near(-0.004, paf.Lower, 0.01);
        Near(0.207, paf.Upper, 0.01);
    }

    private static readonly StudyData Births = Data("birth-weight");

    [Fact]
    public void With_the_exposure_alone_it_is_the_tables_risk_ratio_and_PAF()
    {
        CohortStudy table = Births.Cohort("low", "smoke");

        RiskModel model = Births.ModifiedPoisson("low ~ smoke");

        Same(table.RiskRatio(), model.Ratios()[0], 1e-7);
        Same(table.Paf(), model.Paf("smoke"), 1e-7);
        Close(table.Paf().Lower, model.Paf("smoke").Lower);
    }

    [Fact]
    public void Weighted_coefficients_match_those_of_svyglm()
    {
        StudyData survey = Births.Derive("w = 1 + age - 3 * floor(age / 3)").WithSurvey("w");

        ModelExamples.MatchesR("modified Poisson", survey.ModifiedPoisson("low ~ smoke + race + lwt").Coefficients());
    }

    [Fact]
    public void Fitted_risks_above_1_are_counted()
    {
        // The risks 10%, 80% and 80% multiply to far more than 1 for the 2 people with both.
        StudyData data = Csv("a,b,y,n\n0,0,1,10\n0,0,0,90\n1,0,1,80\n1,0,0,20\n0,1,1,80\n0,1,0,20\n1,1,1,2\n");

        Notes(data.ModifiedPoisson("y ~ a + b", count: "n").Paf("a"), "above 1 for 2 people");
    }

    [Fact]
    public void A_case_control_study_is_refused() =>
        Refuses(() => Births.ModifiedPoisson("low ~ smoke", StudyDesign.CaseControl), "has no risks");
}
