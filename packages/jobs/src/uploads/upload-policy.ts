import { uploadFolderOf } from "../model/job.ts";

/** An IAM policy that can write to and list one customer's folder, and read nothing. */
export function uploadPolicy(bucket: string, customerId: string): object {
  const folder = uploadFolderOf(customerId);
  return {
    Version: "2012-10-17",
    Statement: [
      {
        Effect: "Allow",
        Action: ["s3:PutObject", "s3:AbortMultipartUpload"],
        Resource: `arn:aws:s3:::${bucket}/${folder}*`,
      },
      {
        Effect: "Allow",
        Action: "s3:ListBucket",
        Resource: `arn:aws:s3:::${bucket}`,
        Condition: { StringLike: { "s3:prefix": `${folder}*` } },
      },
    ],
  };
}
