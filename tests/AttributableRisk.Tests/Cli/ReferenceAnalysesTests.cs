using System.Text.Json.Nodes;

namespace AttributableRisk.Tests;

/// <summary>The command line against R's glm, survival and mice, differentiated numerically.</summary>
public class ReferenceAnalysesTests
{
    private const string Births = "--model 'low ~ smoke + race' --exposure smoke";
    private const string Melanoma = "--outcome status --case melanoma --exposure ulcer";

    private static readonly JsonNode Analyses = JsonNode.Parse(
        File.ReadAllText(Path.Combine(Checkout.Root, "tests", "AttributableRisk.Tests", "Reference", "analyses.json"))
    );

    [Theory]
    [InlineData("modifiedPoisson")]
    [InlineData("doublyRobust")]
    [InlineData("coxStrata")]
    [InlineData("coxOnAge")]
    [InlineData("coxCompeting")]
    public void A_PAF_and_its_error_are_those_of_the_reference(string name) =>
        Agree(Analyses[name]["paf"], Run(name)["paf"]);

    [Fact]
    public void Pathways_are_those_of_the_reference()
    {
        JsonNode expected = Analyses["pathways"]["paf"];

        JsonNode found = Run("pathways");

        Agree(expected["total"], found["paf"]);
        Agree(expected["direct"], found["directPaf"]);
        Agree(expected["through"], Assert.Single(found["pathwayPafs"].AsArray()));
        Assert.Equal("ui", (string)found["pathwayPafs"][0]["name"]);
    }

    [Fact]
    public void Pooled_limits_and_missing_information_are_those_of_the_reference()
    {
        JsonNode expected = Analyses["imputed"]["paf"];

        JsonNode found = Run("imputed")["paf"];

        Agree(expected, found);
        Near((double)expected["limits"][0], (double)found["lower"], Search);
        Near((double)expected["limits"][1], (double)found["upper"], Search);
        Near((double)expected["missingInformation"], (double)found["missingInformation"], Search);
    }

    [Fact]
    public void An_imputed_table_has_the_PAF_of_the_model_with_the_exposure_alone()
    {
        const string Flags = "--outcome low --exposure smoke --imputation .imp --sensitivity 0";

        JsonNode table = Json("birth-weight-imputed", Flags);
        JsonNode model = Json("birth-weight-imputed", Flags + " --link log");

        Agree(model["paf"], table["paf"]);
        Close((double)model["eValue"], (double)table["eValue"]);
    }

    [Fact]
    public void With_a_Cox_model_the_strata_flag_gives_each_stratum_its_own_baseline() =>
        Agree(
            Analyses["coxStrata"]["paf"],
            Json("melanoma", Melanoma + " --adjust age --strata male --time days --at 3000")["paf"]
        );

    [Theory]
    [InlineData("melanoma", Melanoma + " --time days", "--at")]
    [InlineData("melanoma", Melanoma + " --at 3000", "--time")]
    [InlineData("melanoma", Melanoma + " --time days --at 9000", "follow-up ends at 5,565")]
    [InlineData("melanoma", Melanoma + " --competing other", "--competing needs --at")]
    [InlineData("melanoma", Melanoma + " --time days --at 3000 --link log", "cannot go with --link")]
    [InlineData("birth-weight", Births + " --exposure-model 'ht ~ race'", "is a model of 'ht'")]
    [InlineData("birth-weight", Births + " --weight lwt --replicate-weights w", "needs --replicate-scale")]
    public void A_flag_that_would_go_unused_is_an_error(string file, string flags, string part)
    {
        var (exit, output, error) = Checkout.Attrisk(Arguments(file, flags));

        Assert.NotEqual(0, exit);
        Assert.Empty(output);
        Assert.Contains(part, error);
    }

    private static void Agree(JsonNode expected, JsonNode found)
    {
        Near((double)expected["value"], (double)found["value"], 1e-6);
        Close((double)expected["standardError"], (double)found["standardError"], 1e-3);
    }

    private static JsonNode Run(string name) =>
        Json(Path.GetFileNameWithoutExtension((string)Analyses[name]["file"]), (string)Analyses[name]["flags"]);

    private static JsonNode Json(string file, string flags)
    {
        var (exit, output, error) = Checkout.Attrisk(Arguments(file, flags + " --format json"));
        Assert.True(exit == 0, error);
        return JsonNode.Parse(output);
    }

    private static string[] Arguments(string file, string flags) =>
        ["estimate", Checkout.DataFile(file), "--design", "cohort", .. Checkout.Words(flags)];
}
