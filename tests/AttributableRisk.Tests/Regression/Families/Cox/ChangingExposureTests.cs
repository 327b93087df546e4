using static AttributableRisk.Tests.SurvivalExamples;

namespace AttributableRisk.Tests;

public class ChangingExposureTests
{
    private const string Model = "Surv(start, stop, y) ~ x + z";

    [Theory]
    [InlineData(0, 2.5)]
    [InlineData(0.7, 2.2)]
    public void The_risk_is_the_sum_over_every_time_and_every_persons_past(double from, double to)
    {
        Spell[] spells = Spells(new(5, 0));
        CoxModel model = AsData(spells).Cox(Model, person: "id");
        double[] beta = [.. model.Coefficients().Select(coefficient => coefficient.Value)];
        double Ratio(double x, double z) => Math.Exp(beta[0] * x + beta[1] * z);

        double Risk(Func<Spell, double> exposure)
        {
            double hazard = 0;
            double[] weights = ModelRows.Constant(1, spells[^1].Id + 1);
            foreach (
                double time in spells
                    .Where(spell => spell.IsCase && from < spell.Stop && spell.Stop <= to)
                    .Select(spell => spell.Stop)
                    .Order()
            )
            {
                Spell[] atRisk = Array.FindAll(spells, spell => spell.Start < time && time <= spell.Stop);
                double step = 1 / atRisk.Sum(spell => Ratio(spell.X, spell.Z));
                hazard +=
                    step
                    * atRisk.Sum(spell => weights[spell.Id] * Ratio(exposure(spell), spell.Z))
                    / atRisk.Sum(spell => weights[spell.Id]);
                Array.ForEach(atRisk, spell =>
                    weights[spell.Id] *= Math.Exp(-step * (Ratio(exposure(spell), spell.Z) - Ratio(spell.X, spell.Z)))
                );
            }

            return 1 - Math.Exp(-hazard);
        }

        Close(1 - Risk(_ => 0) / Risk(spell => spell.X), model.Between(from, to).Paf("x", IntervalMethod.Wald).Value);
    }

    [Fact]
    public void A_tiny_change_in_one_person_leaves_the_quantity_as_it_was()
    {
        StudyData nudged = MelanomaInPieces.Derive("male = male + 0.001 * (id == 100 & start > 0)");
        static Estimate Paf(StudyData data) =>
            data.Cox("Surv(start, days, status == 1) ~ ulcer + male", person: "id").Paf("ulcer", 3000);

        // Two estimators of one risk: they differ by a small part of its standard error.
        Near(Paf(MelanomaInPieces).Value, Paf(nudged).Value, 0.1 * Paf(MelanomaInPieces).StandardError);
        Assert.Equal("PAF of ulcer at 3,000", Paf(nudged).Name);
    }

    [Theory]
    [InlineData("days")]
    [InlineData("1000 * ceiling(days / 1000)")]
    public void The_share_of_observed_cases_is_their_exposed_share_times_their_excess(string exit)
    {
        CoxModel model = MelanomaInPieces.Cox($"Surv(start, {exit}, status == 1) ~ late_ulcer", person: "id");
        double exposedCases = MelanomaInPieces.Where("status == 1 & late_ulcer == 1").ToDataFrame("id").Rows.Count;

        Estimate share = model.AsObserved(5565).Paf("late_ulcer");

        Close(exposedCases / 57 * (1 - 1 / model.Ratios()[0].Value), share.Value);
        Assert.StartsWith("Share of observed cases", share.Name);
    }

    [Fact]
    public void Recurrent_cases_get_the_share_of_observed_cases_under_its_own_name()
    {
        CoxModel model = Csv(
                "id,start,stop,y,x\n1,0,2,1,1\n1,2,5,1,1\n1,5,9,0,1\n"
                    + "2,0,3,1,0\n2,3,9,0,0\n3,0,4,1,1\n3,4,9,0,1\n4,0,9,0,0"
            )
            .Cox("Surv(start, stop, y) ~ x", person: "id");

        Estimate paf = model.Paf("x", time: 9);

        // Three of the four cases are exposed, and the exposed have three times the rate.
        Close(0.75 * (1 - 1 / 3.0), paf.Value);
        Assert.Equal("Share of observed cases due to x up to 9", paf.Name);
        Assert.DoesNotContain("would not have occurred", paf.ToText());
    }

    [Fact]
    public void A_competing_event_only_ends_the_time_at_risk_of_observed_cases()
    {
        CoxModel model = ModelExamples.MelanomaSurvival("status ~ ulcer + age");

        Same(model.AsObserved(3000).Paf("ulcer"), model.WithCompeting("other").AsObserved(3000).Paf("ulcer"));
    }

    [Fact]
    public void A_risk_is_refused_where_people_change_stratum()
    {
        CoxModel model = MelanomaInPieces.Cox("Surv(start, days, status == 1) ~ ulcer + strata(start)", person: "id");

        Refuses(() => model.At(3000), "moves from one stratum", "AsObserved");
        Assert.True(model.AsObserved(3000).Paf("ulcer").HasLimits);
    }

    [Fact]
    public void The_E_value_of_a_changing_exposure_is_that_of_its_hazard_ratio()
    {
        CoxModel model = AsData(Spells(new(5, 0))).Cox(Model, person: "id");
        double ratio = model.Ratios()[0].Value;

        Close(ratio + Math.Sqrt(ratio * (ratio - 1)), model.Paf("x", 2.5).Sensitivity().EValue);
    }

    [Fact]
    public void Heavy_ties_have_a_warning_and_light_ones_none()
    {
        CoxModel yearly = StudyData.Read(Awkward("yearly-visits.csv")).Cox("ill ~ exposed + z", "year", "n");
        CoxModel monthly = Melanoma.Cox("Surv(ceiling(days / 30), died) ~ ulcer");

        Notes(yearly.Paf("exposed", 3), "heavily tied");
        Assert.DoesNotContain(monthly.Paf("ulcer", 100).Notes, note => note.Contains("tied"));
    }

    private static StudyData AsData(Spell[] spells) =>
        ModelExamples.FromRows(
            ["id", "start", "stop", "y", "x", "z"],
            spells.Select(spell => new[] { spell.Id, spell.Start, spell.Stop, spell.IsCase ? 1 : 0, spell.X, spell.Z })
        );

    /// <summary>Each person's exposure and covariate are drawn afresh at three random times.</summary>
    private static Spell[] Spells(Generator random)
    {
        IEnumerable<Spell> Person(int id)
        {
            double start = 0;
            for (int spell = 0; spell < 4; spell++)
            {
                var (x, z, length) = (random.Draw(1, 0.4), random.Normal(), 0.2 + random.Uniform());
                double wait = random.Gamma(1) / (0.25 * Math.Exp(1.1 * x + 0.6 * z));
                yield return new(id, start, start + Math.Min(wait, length), wait < length, x, z);
                if (wait < length)
                {
                    yield break;
                }

                start += length;
            }
        }

        return [.. Enumerable.Range(0, 300).SelectMany(Person)];
    }

    private sealed record Spell(int Id, double Start, double Stop, bool IsCase, double X, double Z);
}
