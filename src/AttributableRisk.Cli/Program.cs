using AttributableRisk;

return Precompiled.TryRun(args) ?? Tool.Run(args);
