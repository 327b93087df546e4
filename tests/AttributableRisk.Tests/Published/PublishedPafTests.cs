using System.Text.Json.Nodes;

namespace AttributableRisk.Tests;

public class PublishedPafTests
{
    public static TheoryData<string> Bands => Names("published", item => HasBands(item) && !IsRefused(item));

    public static TheoryData<string> ImpossibleBands => Names("published", item => HasBands(item) && IsRefused(item));

    [Theory]
    [MemberData(nameof(Bands))]
    public void Bands_of_exposure_are_never_rescaled(string name)
    {
        JsonNode item = Case("published", name);
        double printed = (double)item["expected"]["paf"];
        double halfOfLastDigit = printed < 0.01 ? 5e-9 : 5e-7;

        Estimate paf = FromBands(item["input"]).Paf();

        Near(printed, paf.Value, halfOfLastDigit);
    }

    [Theory]
    [MemberData(nameof(ImpossibleBands))]
    public void Bands_that_total_more_than_everyone_are_refused(string name) =>
        Refuses(() => FromBands(Case("published", name)["input"]), "total 1.3");

    [Fact]
    public void An_adjusted_odds_ratio_with_the_exposure_among_cases_gives_the_printed_fractions()
    {
        JsonNode item = Case("published", "published adjusted odds ratio with its interval, and exposure among cases");
        JsonNode input = item["input"];
        JsonNode expected = item["expected"];
        double[] ratio = Numbers(input["oddsRatio"]);
        var oddsRatio = Uncertain.FromRatioInterval(ratio[0], lower: ratio[1], upper: ratio[2]);
        var amongCases = Uncertain.FromCounts((double)input["exposedCases"], (double)input["cases"]);

        PublishedPaf published = Published.FromCases(oddsRatio, amongCases, adjusted: true);

        Estimate exposed = published.ExposedAttributableFraction();
        Near((double)expected["exposedAttributableFraction"], exposed.Value, 5e-4);
        Near(1 - 1 / ratio[1], exposed.Lower, 5e-4);
        Near((double)expected["paf"], published.Paf().Value, 5e-4);
        Assert.True(published.Paf() is { Lower: > 0.1 and < 0.11, Upper: > 0.18 and < 0.19 });
    }

    [Fact]
    public void The_crude_ratio_removes_the_bias_of_Levins_formula()
    {
        // The factory: a ratio of 3 in both strata, 90 of 1,260 exposed, and 20 of 110 cases.
        double crudeRatio = 20.0 / 90 / (90.0 / 1170);

        PublishedPaf published = Published.FromPrevalence(3, 90.0 / 1260, adjusted: true, crudeRatio);

        Close(20.0 / 110 * 2 / 3, published.Paf().Value);
    }

    [Fact]
    public void Halving_the_prevalence_prevents_half_of_the_attributable_cases()
    {
        PublishedPaf published = Published.FromPrevalence(3, 0.1, adjusted: false);

        Estimate impact = published.ImpactFraction(ExposureShift.To(0.05));

        Close(0.5 * 0.2 / 1.2, impact.Value);
    }

    [Fact]
    public void Standard_errors_match_simulation() => ErrorsMatchSpread(Replicate);

    private static IEnumerable<Estimate> Replicate(Generator random)
    {
        // Ratios from a study with 150 unexposed cases, and 90 and 60 at the two levels.
        double[] cases = [random.Poisson(150), random.Poisson(90), random.Poisson(60)];
        Uncertain Quoted(int level, double time) =>
            Uncertain.Exp(new(Math.Log(cases[level] / time / cases[0]), Math.Sqrt(1 / cases[level] + 1 / cases[0])));
        Uncertain sharedRatio = Quoted(1, time: 0.3);
        PublishedPaf oneLevel = Published.FromPrevalence(sharedRatio, random.Around(0.3, 0.02), adjusted: false);
        Uncertain[] ratios = [sharedRatio, Quoted(2, time: 0.12)];
        Uncertain[] amongCases = [random.Around(0.3, 0.02), random.Around(0.2, 0.02)];
        PublishedPaf twoLevels = Published.FromCases(ratios, amongCases, adjusted: true);
        PooledPaf pooled = Published.Pool(("a", oneLevel, 900), ("b", twoLevels, random.Around(400, 20)));
        return [oneLevel.Paf(), .. twoLevels.Summary(), pooled.AttributableCases()];
    }

    private static bool HasBands(JsonNode item) => item["input"] is JsonObject input && input.ContainsKey("shares");

    private static bool IsRefused(JsonNode item) => item["expected"] is JsonValue;

    private static PublishedPaf FromBands(JsonNode input) =>
        Published.FromPrevalence([.. Numbers(input["riskRatios"])], [.. Numbers(input["shares"])], adjusted: false);
}
