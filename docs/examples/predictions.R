strains <- data.frame(label = c("-ve control", "mutator"), N = 1e5, U = c(0.1, 0.3), S = 0.01)
write.csv(strains, "strains.csv", row.names = FALSE)
answer <- system2("ratchet", c("sweep", "strains.csv", "--model", "wf", "--brief"), stdout = TRUE)
results <- read.csv(text = answer)
results$label <- strains$label  # the rows keep their order
print(results[c("label", "interval", "intervalErrorFactor")], digits = 3)
