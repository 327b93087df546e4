using static AttributableRisk.StudyDesign;

namespace AttributableRisk.Tests;

public class OmittedInteractionsTests
{
    /// <summary>
    /// The risk ratio is 1 in men and 3 in women, half of each being exposed. So their PAFs are 0 and 50%.
    /// </summary>
    private static readonly StudyData RatiosDiffer = Csv(
        "y,e,sex,n\n1,1,m,200\n0,1,m,800\n1,0,m,200\n0,0,m,800\n1,1,f,150\n0,1,f,850\n1,0,f,50\n0,0,f,950"
    );

    [Theory]
    [InlineData("y ~ e + sex")]
    [InlineData("y ~ e")]
    public void Each_subgroups_PAF_warns_and_gives_the_PAFs_with_the_interaction(string model)
    {
        EstimateList pafs = RatiosDiffer.Logistic(Cohort, model, "n", extraColumns: ["sex"]).PafBy("e", "sex");

        Assert.All(pafs, paf => Notes(paf, "the PAFs are 50.0% for 'f' and 0.0% for 'm'"));
    }

    [Fact]
    public void The_warning_holds_with_weights_and_in_other_families()
    {
        StudyData timed = RatiosDiffer.Derive("time = 2 - y").Derive("w = 1 + e");

        Notes(
            timed.WithSurvey("w").Logistic(Cohort, "y ~ e + sex", "n").PafBy("e", "sex")[0],
            "differs between the subgroups"
        );
        Notes(timed.ModifiedPoisson("y ~ e + sex", count: "n").PafBy("e", "sex")[0], "differs between the subgroups");
        Notes(
            timed.Cox("y ~ e + strata(sex)", "time", "n").At(1).PafBy("e", "sex")[0],
            "differs between the subgroups"
        );
    }

    [Fact]
    public void A_model_that_has_the_interaction_says_nothing_of_it() =>
        Assert.DoesNotContain(RatiosDiffer.Logistic(Cohort, "y ~ e * sex", "n").PafBy("e", "sex").Notes, note =>
            note.Contains("subgroup")
        );

    [Fact]
    public void Subgroups_that_may_share_a_ratio_have_that_as_an_assumption()
    {
        Estimate paf = ModelExamples.BirthCohort("low ~ smoke + race").PafBy("smoke", "race")[0];

        Assert.True(StandingNote.Is(Assert.Single(paf.Notes, note => note.Contains("subgroups"))));
    }

    [Fact]
    public void A_whole_PAF_warns_where_the_interaction_would_move_it()
    {
        RiskModel model = StudyData.Read(Awkward("ratios-differ.csv")).Logistic(CaseControl, "y ~ e + z", "n");

        Notes(model.Paf("e"), "With their interaction in the model, the PAF is 20.0%");
    }

    [Fact]
    public void A_whole_PAF_warns_with_Cox_strata_competing_events_and_mediators_too()
    {
        // The exposure matters only in the group where it is rare, so one ratio for both overstates the PAF.
        var random = new Random(3);
        double[] Person(int _)
        {
            int group = random.Next(2);
            int exposed = random.NextDouble() < (group == 1 ? 0.1 : 0.9) ? 1 : 0;
            double onset = -Math.Log(random.NextDouble()) / (group == 1 && exposed == 1 ? 1.5 : 0.2);
            int ending = onset < 1 ? 1 : 2 * random.Next(2);
            return [ending == 1 ? 1 : 0, ending, Math.Min(onset, 1), exposed, group, random.Next(2)];
        }

        StudyData data = ModelExamples.FromRows(
            ["y", "ending", "time", "e", "g", "m"],
            Enumerable.Range(0, 2000).Select(Person)
        );
        Estimate Stratified(string terms) => data.Cox($"y ~ {terms} + strata(g)", "time").Paf("e", 0.9);
        Estimate Competing(string terms) =>
            data.Cox($"ending ~ {terms}", "time", caseValue: "1").WithCompeting("2").Paf("e", 0.9);
        Estimate Mediated(string terms) => data.Pathways(Cohort, $"y ~ {terms} + m", ["m ~ e"]).Total.Paf("e");

        Notes(Stratified("e"), $"the PAF is {Show.Percent(Stratified("e + e:g").Value)}");
        Notes(Mediated("e + g"), $"the PAF is {Show.Percent(Mediated("e * g").Value)}");
        Notes(Competing("e + g"), "differs with 'g'");
    }

    [Fact]
    public void A_whole_PAF_does_not_warn_where_the_interaction_leaves_it_as_it_is() =>
        Assert.DoesNotContain(RatiosDiffer.Logistic(Cohort, "y ~ e + sex", "n").Paf("e").Notes, note =>
            note.Contains("interaction")
        );

    [Fact]
    public void With_one_true_ratio_about_one_study_in_twenty_is_warned()
    {
        const int Studies = 400;
        bool IsWarned(int seed)
        {
            var random = new Generator(11, seed);
            double[][] Cell(int e, int z)
            {
                double cases = random.Draw(300, 1 / (1 + Math.Exp(2 - 0.7 * e - 0.3 * z)));
                return
                [
                    [1, e, z, cases],
                    [0, e, z, 300 - cases],
                ];
            }

            StudyData data = ModelExamples.FromRows(
                ["y", "e", "z", "n"],
                [.. Cell(0, 0), .. Cell(0, 1), .. Cell(1, 0), .. Cell(1, 1)]
            );
            return data.Logistic(Cohort, "y ~ e + z", "n")
                .PafBy("e", "z", IntervalMethod.Wald)[0]
                .Notes.Any(note => note.Contains("differs between"));
        }

        Near(
            0.05,
            Enumerable.Range(0, Studies).Count(IsWarned) / (double)Studies,
            3 * Math.Sqrt(0.05 * 0.95 / Studies)
        );
    }
}
