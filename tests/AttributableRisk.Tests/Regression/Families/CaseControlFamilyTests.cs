using System.Text.Json.Nodes;
using Microsoft.Data.Analysis;
using static AttributableRisk.Tests.ModelExamples;

namespace AttributableRisk.Tests;

public class CaseControlFamilyTests
{
    private static readonly Lazy<BenichouModel[]> Benichou = new(() => [.. FitBenichousModels()]);

    [Fact]
    public void A_saturated_model_is_the_case_weighted_table()
    {
        var table = Data("oesophageal-cancer")
            .Stratified(StudyDesign.CaseControl, "case", "heavy_drinker", ["tobacco"], "n");

        Estimate paf = CancerCaseControl("case ~ heavy_drinker*tobacco").Paf("heavy_drinker");

        Same(table.CaseWeightedPaf(), paf, 1e-8);
    }

    [Fact]
    public void With_no_exposed_case_the_PAF_is_that_of_the_strata()
    {
        Estimate paf = StudyData
            .Read(Awkward("no-exposed-case.csv"))
            .Logistic(StudyDesign.CaseControl, "case ~ e + sex", "n")
            .Paf("e");

        // Each sex's cases, times its controls' odds of exposure, over all cases.
        Close(-(15 * 40 / 40.0 + 14 * 34 / 46.0) / 29, paf.Value);
        Assert.True(paf.Lower < paf.Value && paf.Value < paf.Upper && paf.Upper < 0);
    }

    [Fact]
    public void A_level_or_a_stratum_with_no_exposed_case_counts_as_it_does_in_the_table()
    {
        StudyData data = Csv("y,e,z,n\n1,0,0,30\n0,0,0,60\n0,1,0,50\n1,0,1,20\n1,1,1,40\n0,0,1,70\n0,1,1,45");
        RiskModel byStratum = data.Logistic(StudyDesign.CaseControl, "y ~ e * z", "n");

        Same(
            data.Stratified(StudyDesign.CaseControl, "y", "e", ["z"], "n").CaseWeightedPaf(),
            byStratum.Paf("e"),
            1e-6
        );
        Close(-50 / 60.0, byStratum.PafBy("e", "z")[0].Value, 1e-6);
        Close(
            byStratum.Paf(Counterfactual.Remove("e", "z")).Value,
            byStratum.AveragePafs(["e", "z"]).Sum(share => share.Value),
            1e-6
        );

        StudyData plain = Csv("y,level,n\n1,0,50\n1,2,40\n0,0,130\n0,1,50\n0,2,45");
        Same(
            plain.Polytomous(StudyDesign.CaseControl, "y", "level", "0", count: "n").Paf(),
            plain.Logistic(StudyDesign.CaseControl, "y ~ factor(level, ref = '0')", "n").Paf("level"),
            1e-6
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Matched_sets_with_no_exposed_case_have_no_PAF_and_no_lower_limit(int controls)
    {
        IEnumerable<double[]> Set(int set) =>
            Enumerable
                .Range(0, controls + 1)
                .Select(place =>
                    new double[] { place == 0 ? 1 : 0, place == 1 ? set % 2 : 0, (set * 7 + place * set) % 5, set }
                );
        StudyData data = FromRows(["y", "e", "z", "set"], Enumerable.Range(0, 40).SelectMany(Set));

        Estimate paf = data.ConditionalLogistic("y ~ e + z", "set").Paf("e");

        Assert.True(double.IsNaN(paf.Value));
        Assert.True(double.IsNegativeInfinity(paf.Lower) && paf.Upper < 0);
        Notes(paf, "no case has the exposure");
    }

    [Fact]
    public void Benichous_twelve_models_give_his_printed_PAFs_and_errors()
    {
        Assert.All(Benichou.Value, model =>
        {
            Assert.Equal(model.Printed[0], Math.Round(model.Paf.Value, 3));
            Assert.Equal(model.Printed[1], Math.Round(model.Paf.StandardError, 3));
        });
    }

    [Fact]
    public void Nine_of_Benichous_models_name_the_heavy_smokers_as_separated()
    {
        static bool NamesHeavySmokers(string note) =>
            note.StartsWith("Separation", StringComparison.Ordinal)
            && note.Contains("S = 30+", StringComparison.Ordinal);

        int separated = Benichou.Value.SelectMany(model => model.Paf.Notes).Count(NamesHeavySmokers);

        Assert.Equal(9, separated);
    }

    /// <summary>His models have age as A, smoking as S, and alcohol as X in three codings.</summary>
    private static IEnumerable<BenichouModel> FitBenichousModels()
    {
        DataFrame frame = Data("oesophageal-cancer").ToDataFrame();
        void Recode(string from, string to, Func<string, string> code) =>
            frame[to] = new StringDataFrameColumn(to, frame[from].Cast<string>().Select(code));

        Recode("age", "A", AgeGroup);
        Recode("tobacco", "S", tobacco => tobacco is "10-19" or "20-29" ? "10-29" : tobacco);
        JsonObject models = Case("published", "oesophageal cancer, logistic models")["expected"].AsObject();
        foreach (var (terms, codings) in models)
        {
            foreach (var (coding, printed) in codings.AsObject())
            {
                Recode("alcohol", "X", alcohol => AlcoholGroup(alcohol, coding));
                RiskModel model = StudyData.From(frame).Logistic(StudyDesign.CaseControl, "case ~ " + terms, "n");
                yield return new BenichouModel(
                    terms,
                    coding,
                    Numbers(printed),
                    model.Paf(Counterfactual.SetTo("X", "low"))
                );
            }
        }
    }

    private static string AgeGroup(string age) =>
        age switch
        {
            "25-34" or "35-44" => "25-44",
            "45-54" => age,
            _ => "55+",
        };

    private static string AlcoholGroup(string alcohol, string coding)
    {
        if (alcohol == "0-39g/day" || (coding == "80+" && alcohol == "40-79"))
        {
            return "low";
        }

        return coding == "four levels" ? alcohol : "raised";
    }

    private sealed record BenichouModel(string Terms, string Coding, double[] Printed, Estimate Paf);
}
