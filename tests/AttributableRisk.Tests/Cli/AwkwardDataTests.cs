using System.Text.Json.Nodes;

namespace AttributableRisk.Tests;

/// <summary>The command line on data that leave a textbook's assumptions. Each reads the PAF's own JSON.</summary>
public class AwkwardDataTests
{
    [Theory]
    [InlineData("derivedColumn")]
    [InlineData("heavyTies")]
    [InlineData("changingExposure")]
    [InlineData("overdispersed")]
    public void A_PAF_and_its_error_are_those_of_the_reference(string name)
    {
        JsonNode expected = Pitfall(name)["paf"];

        JsonNode found = PafOf((string)Pitfall(name)["file"], (string)Pitfall(name)["flags"]);

        Near((double)expected["value"], (double)found["value"], 1e-6);
        if (expected["standardError"] is JsonNode error)
        {
            Close((double)error, (double)found["standardError"], (double?)expected["errorWithin"] ?? 0.01);
        }
    }

    [Fact]
    public void The_share_of_observed_cases_has_its_own_name_and_sentence()
    {
        string flags = (string)Pitfall("changingExposure")["flags"] + " --as-observed";

        var (exit, output, error) = Checkout.Attrisk([
            "estimate",
            Awkward("changing-exposure.csv"),
            .. Checkout.Words(flags),
        ]);

        Assert.True(exit == 0, error);
        Assert.Contains("Share of observed cases due to exposed up to 5  33.2%", output);
        Assert.Contains("of the cases observed up to time 5 were due to the exposure", output);
        Assert.DoesNotContain("would not have occurred", output);
    }

    [Fact]
    public void One_exposed_town_has_no_interval_and_says_why()
    {
        JsonNode paf = PafOf(
            "one-exposed-town.csv",
            "--design cohort --outcome y --exposure e --adjust age --cluster town"
        );

        Assert.Null(paf["lower"]);
        Assert.Null(paf["upper"]);
        Assert.Null(paf["standardError"]);
        Assert.Contains("lies in a single cluster", paf["notes"].ToJsonString());
    }

    [Fact]
    public void Mantel_Haenszels_PAF_warns_where_the_ratios_differ_and_gives_the_case_weighted_one()
    {
        JsonNode paf = PafOf(
            "ratios-differ.csv",
            "--design case-control --outcome y --exposure e --strata z --count n"
        );

        // By hand: 1 − (480·1500/600 + 1080·1500/1350)/3000.
        Assert.Contains("Prefer the case-weighted PAF, 20.0%", paf["notes"].ToJsonString());
    }

    private static JsonNode PafOf(string file, string flags)
    {
        string path = File.Exists(Awkward(file))
            ? Awkward(file)
            : Checkout.DataFile(Path.GetFileNameWithoutExtension(file));
        var (exit, output, error) = Checkout.Attrisk(["estimate", path, .. Checkout.Words(flags), "--format", "json"]);

        Assert.True(exit == 0, error);
        return JsonNode.Parse(output)["paf"];
    }
}
